// SPDX-License-Identifier: MIT
// Measures sync in a stretch of video of unknown level, without trusting its sample rate.
#ifndef SIM_VIDEO_SURVEY_H
#define SIM_VIDEO_SURVEY_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  float tip;  // in the samples' own units
  float blank;
  double line_ticks;
  unsigned lines;  // 525 or 625 by the count of broad pulses; 0 if that does not tell
} sync_survey;

// False unless regular line-sync pulses cover half of the stretch, or an eighth spread all over it.
bool survey_sync(const float *samples, size_t count, double clock_hz, sync_survey *found);

#endif
