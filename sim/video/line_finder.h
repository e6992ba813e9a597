// SPDX-License-Identifier: MIT
// Finds and numbers the lines of a recording, for the faults and data services that need them.
#ifndef SIM_VIDEO_LINE_FINDER_H
#define SIM_VIDEO_LINE_FINDER_H

#include "sim/video/feed.h"
#include "sim/video/pulses.h"

// Times are in ticks.
typedef struct {
  smoother smooth;
  pulse_slicer slicer;
  double line_ticks;
  video_line last;       // the last line logged
  double last_pulse;     // of any kind of sync; -infinity before the first
  unsigned broad_count;  // since the last line
  double first_broad;
  double last_broad;
  double broad_lines;  // their time at the tip
  double field_start;  // its first broad pulse
  double field_ticks;  // the last field's length; 0 if unknown, or if this one began with no sync
  bool broad_cut;      // the recording began among the broad pulses
} line_finder;

line_finder line_finder_make(double clock_hz, video_levels levels, double line_ticks,
                             bool lines625);
// Takes the next samples, FEED_ROOM at most.
void line_finder_run(line_finder *self, const float *samples, size_t count, line_log *log);

#endif
