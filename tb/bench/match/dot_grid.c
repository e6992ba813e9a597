// SPDX-License-Identifier: MIT
// Finds the model's dot clocks and lines.
#include "tb/bench/match/dot_grid.h"

#include "sim/base/ticks.h"
#include "tb/bench/match/match.h"

enum { STRIDE = 128, DOT_CLOCK_STARTS_NS = 4700 };

bool dot_grid_open(dot_grid *self, const bench *of, fault *why) {
  *self = (dot_grid){replica_open(of, true, why), -1};
  return self->model != NULL;
}

// Marks the `count` ticks that the model has just run.
static void mark_stride(dot_grid *self, int64_t count, uint8_t *marks) {
  const lc747 *chip = self->model->chip;
  const int64_t last_x = lc747_beam(chip, LC747_BEAM_X);
  const int64_t origin = ticks_of_ns(lc747_clock_hz(chip), DOT_CLOCK_STARTS_NS);
  const uint16_t step = (uint16_t)lc747_beam(chip, LC747_BEAM_DOT_STEP);
  for (int64_t i = 0; i < count; i++) {
    const int64_t counted_back = last_x - (count - 1 - i);
    self->x = counted_back >= 0 ? counted_back : self->x + 1;
    const uint16_t fraction = (uint16_t)((self->x - origin) * step);
    marks[i] = self->x == 0 ? MARK_LINE | MARK_DOT : fraction < step ? MARK_DOT : 0;
  }
}

void dot_grid_mark(dot_grid *self, const stretch *ticks, uint8_t *marks) {
  for (size_t done = 0; done < ticks->count; done += STRIDE) {
    const size_t left = ticks->count - done;
    const stretch stride = stretch_part(ticks, done, left < STRIDE ? left : STRIDE);
    replica_run(self->model, &stride);
    mark_stride(self, (int64_t)stride.count, marks + done);
  }
}

void dot_grid_close(dot_grid *self) {
  replica_close(self->model);
}
