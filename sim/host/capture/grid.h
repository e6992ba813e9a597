// SPDX-License-Identifier: MIT
// Finds the sample period of a capture that does not state it: the coarsest grid that its times lie
// on. That may be a multiple of the true period, which makes the checker less sure, not wrong.
#ifndef SIM_HOST_CAPTURE_GRID_H
#define SIM_HOST_CAPTURE_GRID_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "sim/host/capture/capture.h"

enum { GRID_SPANS = 128 };

// Different lengths of time, the shortest first.
typedef struct {
  size_t count;
  int64_t ps[GRID_SPANS];
} grid_spans;

// Start with it zeroed.
typedef struct {
  uint64_t times;  // that differ
  int64_t first_ps, last_ps;
  int64_t divisor;        // the greatest that is common to every step
  grid_spans steps;       // the shortest from one time to the next
  grid_spans from_first;  // the shortest from the first time
} grid;

// Takes the file's times, in order.
void grid_add(grid *self, int64_t ps);
// `*period_ps` is 0 if the times lie on no grid.
capture_timing grid_period(const grid *self, int64_t *period_ps);

#endif
