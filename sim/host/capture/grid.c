// SPDX-License-Identifier: MIT
#include "sim/host/capture/grid.h"

#include <math.h>
#include <stddef.h>

// Rates in MHz whose periods a file may have had to round, as 41.667 ns is to 41 or 42.
static const double rates[GRID_RATES] = {0.3, 0.6, 0.75, 1.5, 3,  6,  8,  12, 15,  16,
                                         24,  27,  30,   32,  40, 48, 60, 80, 120, 150};

static double period_of(size_t rate) {
  return 1e6 / rates[rate];
}

void grid_add(grid *self, int64_t step_ps) {
  int64_t divisor = self->divisor;
  for (int64_t other = step_ps; other;) {
    const int64_t rest = divisor % other;
    divisor = other;
    other = rest;
  }
  self->divisor = divisor;
  for (size_t i = 0; i < GRID_RATES; i++) {
    if (self->misfit[i] > period_of(i) / 4) continue;  // ruled out
    const double periods = (double)step_ps / period_of(i);
    self->misfit[i] = fmax(self->misfit[i], fabs(periods - rint(periods)) * period_of(i));
  }
}

int64_t grid_period(const grid *self) {
  if (!self->divisor) return 0;
  int64_t last_place = 1;  // what the file rounds its times to
  while (self->divisor % (10 * last_place) == 0 && last_place < self->divisor) last_place *= 10;
  for (size_t i = 0; i < GRID_RATES; i++)
    if (period_of(i) > 4 * (double)self->divisor && self->misfit[i] < 1.1 * (double)last_place)
      return llround(period_of(i));
  return self->divisor;
}
