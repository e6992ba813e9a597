// SPDX-License-Identifier: MIT
// The part of a run that a waveform shows, by time or by the beam's field and line.
#ifndef TB_BENCH_RECORDER_WINDOW_H
#define TB_BENCH_RECORDER_WINDOW_H

#include "c_model/lc747.h"
#include "sim/base/fault.h"

typedef enum {
  WAVE_OPEN,  // the run's own start or end
  WAVE_SECONDS,
  WAVE_TICKS,
  WAVE_LINES,  // lines and fields have their nominal length
  WAVE_FIELDS,
  WAVE_BEAM,  // the first tick at or past `field` and `line`, as lc747_beam() counts
} wave_unit;

typedef struct {
  wave_unit unit;
  double amount;
  int64_t field, line;
} wave_place;

// It holds `from`, and ends just before `to`. All zeros is the whole run.
typedef struct {
  wave_place from, to;
  bool to_is_length;  // `to` counts from the window's start
} wave_window;

// "41ms", "1000ticks", "4lines", "2fields", "field=3" or "field=3,line=20". A fault's text does not
// name the option yet.
bool wave_place_parse(const char *word, wave_place *place, fault *why);
// Refuses a window that can be seen to hold no tick.
bool wave_window_check(const wave_window *window, uint32_t clock_hz, fault *why);

// The ticks in a place that is a time; 0 for WAVE_OPEN.
uint64_t wave_place_ticks(const wave_place *place, uint32_t clock_hz, bool lines625);
// Whether the model's last tick is at or past a place of the beam.
bool wave_beam_reached(const wave_place *place, const lc747 *model);

#endif
