// SPDX-License-Identifier: MIT
// Composite video worked out from ITU-R BT.470 for any instant, so that a test of the TV knows the
// true colour of every pixel.
#ifndef LC747_TB_TESTS_SUPPORT_TV_SIGNAL_H
#define LC747_TB_TESTS_SUPPORT_TV_SIGNAL_H

#include "sim/tv/tv.h"

#define TV_SIGNAL_LEAD 1e-3  // seconds from tick 0 to the first vertical sync

typedef struct {
  double rgb[3];  // 0 to 1
  bool keyed;     // an on-screen dot: no noise reaches it
} tv_spot;

// `across` is from 0 to 1 over the picture, and `row` counts the rows of the frame.
typedef tv_spot tv_scene(double across, int row);

// White, yellow, cyan, green, magenta, red, blue and black, at 100/0/75/0.
tv_scene tv_scene_bars;

// Every field after `standard` may be 0, for the standard's own signal at the LC74775's levels.
typedef struct {
  double clock_hz;
  video_standard_id standard;
  tv_scene *scene;  // bars
  int field_lines;  // of progressive video
  bool field2_first;
  bool no_burst;
  bool unserrated;      // the vertical sync is one pulse, and there are no equalising pulses
  double dc;            // codes
  double gain_error;    // -0.5 is half
  double hum;           // codes, peak, at 50 Hz
  double snr_db;        // blanking-to-white over the rms of noise up to 5 MHz
  double wow;           // seconds, peak, at 30 Hz
  double head_switch;   // seconds by which the last lines of each field are late
  double line_error;    // of the line rate alone: 0.001 is 0.1% fast
  double chroma_error;  // degrees added to the picture's chroma and not to the burst
  int drop;             // one line sync in this many is missing
  int spikes;           // one line in this many has a 0.5 us spike
  uint64_t tick;        // the next to be made
  uint64_t random;
  double noise[2];
} tv_signal;

void tv_signal_make(tv_signal *signal, uint16_t *codes, size_t count);
void tv_signal_feed(tv_signal *signal, tv_set *tv, double seconds);
// Begins a capture and feeds the set until it is complete.
const tv_frame *tv_signal_capture(tv_signal *signal, tv_set *tv);

#endif
