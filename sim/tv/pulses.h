// SPDX-License-Identifier: MIT
// The set's sync separator: lists the pulses in a stretch of tape, at any DC level and amplitude.
#ifndef SIM_TV_PULSES_H
#define SIM_TV_PULSES_H

#include "sim/tv/tape.h"

typedef struct {
  double start;  // in ticks, good to about 0.3 us
  double end;
} tv_pulse;

typedef struct {
  tv_pulse *at;  // in order of time
  int count;
} tv_pulses;

// Looks from tick `from` to the end of the tape. The caller frees `at`.
tv_pulses tv_pulses_find(const tv_tape *tape, int64_t from);
// The pulse that starts nearest to `time`, if it is within `reach` ticks; or NULL.
const tv_pulse *tv_pulses_near(const tv_pulses *pulses, double time, double reach);

#endif
