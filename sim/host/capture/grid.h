// SPDX-License-Identifier: MIT
// Finds the sample period of a capture that does not state it: the coarsest grid that all of its
// times lie on.
#ifndef SIM_HOST_CAPTURE_GRID_H
#define SIM_HOST_CAPTURE_GRID_H

#include <stdint.h>

enum { GRID_RATES = 20 };

// Start with it zeroed.
typedef struct {
  int64_t divisor;  // the greatest that is common to every step
  double
      misfit[GRID_RATES];  // for each of some common rates, the furthest a step was from its grid
} grid;

// Takes the time from one entry of the file to the next.
void grid_add(grid *self, int64_t step_ps);
// 0 if there was no step.
int64_t grid_period(const grid *self);

#endif
