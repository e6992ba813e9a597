// SPDX-License-Identifier: MIT
#include "sim/host/capture/grid.h"

#include <math.h>
#include <string.h>

#include "sim/base/units.h"

// Exports round their times to 1 ns or finer, which makes 41 or 42 ns of a period of 41.667. Steps
// that are all even can come of that too, but those that are a whole 1 ns out are of a 2 ns grid.
enum { ROUNDING_PS = 1001, EVEN_ROUNDING_PS = 900 };
enum { LEAST_PERIOD_PS = 4000, MOST_TRIES = 20000, FEWEST_TIMES = 4 };
static const double MOST_CHANCE = 1e-3;  // that a grid fits by accident

static void keep_span(grid_spans *self, int64_t ps) {
  size_t at = self->count;
  if (at == GRID_SPANS && ps >= self->ps[at - 1]) return;
  for (at = 0; at < self->count && self->ps[at] < ps;) at++;
  if (at < self->count && self->ps[at] == ps) return;
  self->count += self->count < GRID_SPANS;
  memmove(self->ps + at + 1, self->ps + at, (self->count - 1 - at) * sizeof ps);
  self->ps[at] = ps;
}

void grid_add(grid *self, int64_t ps) {
  if (self->times && ps == self->last_ps) return;
  if (!self->times++) self->first_ps = self->last_ps = ps;
  int64_t step = ps - self->last_ps;
  self->last_ps = ps;
  if (!step) return;
  keep_span(&self->steps, step);
  keep_span(&self->from_first, ps - self->first_ps);
  while (step) {
    const int64_t rest = self->divisor % step;
    self->divisor = step;
    step = rest;
  }
}

typedef struct {
  double rounding;     // how far a span may be out
  double least, most;  // the periods that fit so far
  double chance;       // that they would by accident
} fit;

// Narrows the fit to the periods of which each span is a whole number. False if none is left.
static bool narrow(fit *self, const grid_spans *spans) {
  for (size_t i = 0; i < spans->count; i++) {
    const double low = (double)spans->ps[i] - self->rounding, high = low + 2 * self->rounding;
    const double fewest = fmax(1, ceil(low / self->most)), most = floor(high / self->least);
    if (fewest > most) return false;
    if (fewest < most) continue;  // too long to count its periods
    const double reach = 2 * self->rounding + most * (self->most - self->least);
    if (!i || (double)spans->ps[i - 1] < low - self->rounding)
      self->chance *= fmin(1, reach / self->least);
    self->least = fmax(self->least, low / most);
    self->most = fmin(self->most, high / most);
  }
  return true;
}

// The roundest sample rate at which the shortest step is `count` periods; 0 if none fits.
static double rate_at(const grid *self, int count, double rounding) {
  const double shortest = (double)self->steps.ps[0];
  fit found = {rounding, (shortest - rounding) / count, (shortest + rounding) / count, 1};
  if (!narrow(&found, &self->steps)) return 0;
  found.chance = count;  // the spans from the first time repeat the steps, so only they count
  if (!narrow(&found, &self->from_first) || found.chance > MOST_CHANCE ||
      !narrow(&found, &self->steps))
    return 0;
  const double fastest = PS_PER_S / found.least, slowest = PS_PER_S / found.most;
  return units_roundest((fastest + slowest) / 2, (fastest - slowest) / 2);
}

// The slowest rate that fits, or 0. One of two digits, such as 48 MHz, wins if it is nearly as
// slow.
static double rounded_rate(const grid *self, double rounding) {
  double slowest = 0;
  for (int count = 1; count <= MOST_TRIES && self->steps.ps[0] / count >= LEAST_PERIOD_PS;
       count++) {
    const double rate = rate_at(self, count, rounding);
    if (slowest && rate > 1.4 * slowest) break;
    if (rate && fmod(rate, pow(10, floor(log10(rate)) - 1)) == 0) return rate;
    if (!slowest) slowest = rate;
  }
  return slowest;
}

capture_timing grid_period(const grid *self, int64_t *period_ps) {
  *period_ps = self->divisor;
  if (self->times < FEWEST_TIMES) return CAPTURE_FEW_TIMES;
  // With every sample in the file, the steps show the period however short it is.
  if (self->divisor > 2 * PS_PER_NS || self->divisor == self->steps.ps[self->steps.count - 1])
    return CAPTURE_GRID;
  const bool coarse = self->divisor > PS_PER_NS;
  const double rate = rounded_rate(self, coarse ? EVEN_ROUNDING_PS : ROUNDING_PS);
  if (rate || !coarse) *period_ps = rate ? llround(PS_PER_S / rate) : 0;
  return *period_ps ? CAPTURE_GRID : CAPTURE_NO_GRID;
}
