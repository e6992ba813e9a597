// SPDX-License-Identifier: MIT
// A stretch of composite video, cut into numbered lines that each start at their sync edge.
#ifndef TB_COMMAND_COMPARE_STRETCH_H
#define TB_COMMAND_COMPARE_STRETCH_H

#include "tb/command/compare/numbers.h"

// Times are in samples at this rate, whatever the recording's own.
enum { SAMPLES_PER_US = 27, SAMPLE_HZ = 27000000 };
#define US(microseconds) ((int)((microseconds)*SAMPLES_PER_US + 0.5))
enum { STRETCH_SAMPLES = SAMPLE_HZ / 10, LINE_ROOM = 1792, FIELD_LINES = 320 };

typedef struct {
  double start;  // since the stretch began
  int field;     // within the stretch, from 0
  int number;    // in the field: 0 is the first line at or after the first broad pulse
  bool field2;
  float pulse[2];          // widths of the pulses that begin its two halves; 0 for none
  float burst;             // its peak
  bool v_plus;             // the PAL switch; always set in NTSC
  double complex carrier;  // the subcarrier at angle 0 at `start`, of size 1; 0 with no burst
  float mv[LINE_ROOM];     // clamped, so that the sync tip stays at one level
} video_line;

typedef struct {
  double sync_mv, pedestal_mv;  // what the samples are scaled to
  bool progressive;             // what to take it for, if it is too short to tell
  bool coloured;                // the picture has a plain colour
  double subcarrier_hz;         // what to expect
} video_hints;

typedef struct {
  video_line *lines;  // one after another, with no gaps
  int count;
  double period;
  bool lines625;
  bool numbered;    // a vertical sync was seen; otherwise numbers count from the first line
  int half_lines;   // from one vertical sync to the next; 0 if there were not two
  double clamp_mv;  // the mean that the clamp took away
  double burst_mv;  // the usual peak; 0 with no burst
  double omega;     // the subcarrier, in radians a sample
  bool pal;
} stretch;

// Finds the lines in samples whose line period is roughly known. With no sync `count` is 0.
void stretch_find_lines(stretch *self, const float *mv, size_t count, double period,
                        const video_hints *hints);
// Measures the bursts and the subcarrier.
void stretch_find_colour(stretch *self, const video_hints *hints);
void stretch_free(stretch *self);

// The level and sine in the middle of a line's burst gate, against a carrier with phase 0 at the
// line's start.
tone line_burst(const video_line *line, double omega);

static inline double nominal_period(bool lines625) {
  return lines625 ? 1728 : 1716;
}

// As the standards count them, from 1.
static inline int line_of_frame(bool lines625, bool field2, int number) {
  return number + (lines625 ? (field2 ? 314 : 1) : (field2 ? 267 : 4));
}

#endif
