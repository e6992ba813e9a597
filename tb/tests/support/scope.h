// SPDX-License-Identifier: MIT
// An oscilloscope for clean composite video. It knows the TV standards' shapes and nothing of the
// chips, so what it measures owes nothing to the RTL or the model.
#ifndef TB_TESTS_SUPPORT_SCOPE_H
#define TB_TESTS_SUPPORT_SCOPE_H

#include "tb/tests/support/rig.h"

enum { SCOPE_MOST_PULSES = 8192, SCOPE_MOST_FIELDS = 24, SCOPE_MOST_LINES = 320 };

typedef struct {
  size_t start;  // the first tick below the 50% level
  double width;  // seconds
} scope_pulse;

// From one vertical sync to the next, or to the end of the recording.
typedef struct {
  size_t first_broad;  // an index into the pulses
  bool mid_line;       // that pulse begins in mid-line
  bool whole;
  size_t line_count;
  size_t lines[SCOPE_MOST_LINES];  // leading edges, from the first at or after that pulse
} scope_field;

typedef struct {
  const take *take;
  size_t pulse_count, field_count;
  scope_pulse pulses[SCOPE_MOST_PULSES];
  scope_field fields[SCOPE_MOST_FIELDS];
} scope;

// Finds the pulses and fields of `codes`, which is one of the take's arrays. The result lasts until
// the next call.
NEVER_NULL const scope *scope_view(const take *from, const uint16_t *codes);

// Part of a line, in microseconds from its leading edge.
typedef struct {
  size_t first, count;
} scope_window;
scope_window scope_window_at(const scope *view, size_t field, size_t line, double from_us,
                             double to_us);

// Of cvout in a window.
typedef struct {
  double low_mv, high_mv;
} scope_range;
scope_range scope_levels(const scope *view, scope_window window);

// The sine of frequency `hz` that fits cvout best. Its phase is that at the take's first tick.
typedef struct {
  double peak_mv, degrees;
} scope_sine;
scope_sine scope_fit(const scope *view, scope_window window, double hz);

// The box around all ticks of a field in which an output is high. x is in ticks from the line's
// edge.
typedef struct {
  size_t ticks;  // 0 if there is none
  long top, bottom, left, right;
} scope_box;
scope_box scope_box_of(const scope *view, size_t field, uint32_t output);

#endif
