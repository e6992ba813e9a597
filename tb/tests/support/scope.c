// SPDX-License-Identifier: MIT
#include "tb/tests/support/scope.h"

#include <limits.h>

#include "tb/tests/support/testing.h"

static const double MV_PER_CODE = 4;
static const double HALF_SYNC_MV = 290;         // the chips' sync is 570 to 597 mV deep
static const double SHORTEST_PULSE_S = 1.2e-6;  // and the shortest gap
static const double HALF_CYCLE_S = 0.14e-6;
static const double SHORTEST_BROAD_S = 15e-6;
static const double LINE_S = 63.8e-6;  // either standard's, near enough to tell it from a half

// Sync takes 7% of the time, so the code with 3% below it is in the tip, whatever the noise.
static unsigned sync_tip(const take *from, const uint16_t *codes) {
  size_t counts[VIDEO_TOP_CODE + 1] = {0};
  for (size_t t = 0; t < from->count; t++) counts[codes[t]]++;
  unsigned code = 1;
  for (size_t below = counts[code];
       code < VIDEO_TOP_CODE && below < (from->count - counts[0]) / 33;)
    below += counts[++code];
  return code;
}

// The mean over about a cycle of subcarrier, so that no dip of chroma reads as sync.
static double luminance(const take *from, const uint16_t *codes, size_t t) {
  const size_t reach = (size_t)(HALF_CYCLE_S * from->clock_hz);
  if (t < reach || t + reach >= from->count) return codes[t];
  unsigned sum = 0;
  for (size_t i = t - reach; i <= t + reach; i++) sum += codes[i];
  return (double)sum / (double)(2 * reach + 1);
}

static void find_pulses(scope *view, const uint16_t *codes) {
  const take *from = view->take;
  const double slice = sync_tip(from, codes) + HALF_SYNC_MV / MV_PER_CODE;
  const size_t shortest = (size_t)(SHORTEST_PULSE_S * from->clock_hz);
  size_t start = 0;
  size_t end = 0;  // the first tick after the last low one
  for (size_t t = 0; t < from->count; t++) {
    if (luminance(from, codes, t) < slice) {
      // A short gap does not split a pulse, but it does part spikes.
      if (t > end + shortest || (t > end && end - start < shortest)) start = t;
      end = t + 1;
    } else if (start && t == end + shortest && end - start >= shortest) {
      require(view->pulse_count < SCOPE_MOST_PULSES, "the take is too long for the scope");
      view->pulses[view->pulse_count++] =
          (scope_pulse){start, (double)(end - start) / from->clock_hz};
    }
  }
}

static bool is_broad(const scope *view, size_t pulse) {
  return view->pulses[pulse].width > SHORTEST_BROAD_S;
}

static long half_lines_between(const scope *view, size_t early, size_t late) {
  return lround((double)(late - early) / view->take->clock_hz / (LINE_S / 2));
}

// The first ordinary pulse after the vertical sync tells where lines begin.
static bool begins_in_mid_line(const scope *view, size_t first_broad) {
  size_t pulse = first_broad;
  while (pulse + 1 < view->pulse_count &&
         (is_broad(view, pulse) || view->pulses[pulse].width < 4e-6))
    pulse++;
  return half_lines_between(view, view->pulses[first_broad].start, view->pulses[pulse].start) % 2;
}

static void find_fields(scope *view) {
  scope_field *field = NULL;
  for (size_t i = 1; i < view->pulse_count; i++) {
    if (is_broad(view, i) && !is_broad(view, i - 1)) {
      if (field) field->whole = true;
      require(view->field_count < SCOPE_MOST_FIELDS, "the take is too long for the scope");
      field = &view->fields[view->field_count++];
      *field = (scope_field){.first_broad = i, .mid_line = begins_in_mid_line(view, i)};
    }
    if (!field) continue;
    const size_t start = view->pulses[i].start;
    const bool begins_line =
        field->line_count
            ? half_lines_between(view, field->lines[field->line_count - 1], start) >= 2
            : i == field->first_broad + field->mid_line;
    if (begins_line && field->line_count < SCOPE_MOST_LINES)
      field->lines[field->line_count++] = start;
  }
}

const scope *scope_view(const take *from, const uint16_t *codes) {
  static scope view;
  view.take = from;
  view.pulse_count = view.field_count = 0;
  find_pulses(&view, codes);
  find_fields(&view);
  return &view;
}

scope_window scope_window_at(const scope *view, size_t field, size_t line, double from_us,
                             double to_us) {
  require(field < view->field_count && line < view->fields[field].line_count,
          "the take has no line %zu of field %zu", line, field);
  const double per_us = view->take->clock_hz / 1e6;
  const scope_window window = {view->fields[field].lines[line] + (size_t)lround(from_us * per_us),
                               (size_t)lround((to_us - from_us) * per_us)};
  require(window.count && window.first + window.count <= view->take->count, "no such window");
  return window;
}

scope_range scope_levels(const scope *view, scope_window window) {
  scope_range range = {INFINITY, 0};
  for (size_t t = window.first; t < window.first + window.count; t++) {
    range.low_mv = fmin(range.low_mv, view->take->cvout[t] * MV_PER_CODE);
    range.high_mv = fmax(range.high_mv, view->take->cvout[t] * MV_PER_CODE);
  }
  return range;
}

// Least squares on a sine, a cosine and a constant.
scope_sine scope_fit(const scope *view, scope_window window, double hz) {
  enum { SIN, COS, VIDEO, TERMS };
  double sum[TERMS] = {0};
  double products[TERMS][TERMS] = {{0}};
  for (size_t t = window.first; t < window.first + window.count; t++) {
    const double angle = 2 * M_PI * hz * (double)t / view->take->clock_hz;
    const double term[TERMS] = {sin(angle), cos(angle), view->take->cvout[t] * MV_PER_CODE};
    for (size_t i = 0; i < TERMS; i++) {
      sum[i] += term[i];
      for (size_t j = 0; j < TERMS; j++) products[i][j] += term[i] * term[j];
    }
  }
  double c[TERMS][TERMS];
  for (size_t i = 0; i < TERMS; i++)
    for (size_t j = 0; j < TERMS; j++)
      c[i][j] = products[i][j] - sum[i] * sum[j] / (double)window.count;
  const double determinant = c[SIN][SIN] * c[COS][COS] - c[SIN][COS] * c[SIN][COS];
  const double u = (c[SIN][VIDEO] * c[COS][COS] - c[COS][VIDEO] * c[SIN][COS]) / determinant;
  const double v = (c[COS][VIDEO] * c[SIN][SIN] - c[SIN][VIDEO] * c[SIN][COS]) / determinant;
  return (scope_sine){hypot(u, v), atan2(v, u) * 180 / M_PI};
}

scope_box scope_box_of(const scope *view, size_t field, uint32_t output) {
  require(field < view->field_count, "the take has no field %zu", field);
  const scope_field *in = &view->fields[field];
  scope_box box = {0, LONG_MAX, -1, LONG_MAX, -1};
  for (size_t line = 0; line + 1 < in->line_count; line++) {
    for (size_t t = in->lines[line]; t < in->lines[line + 1]; t++) {
      if (!(view->take->outputs[t] & output)) continue;
      const long x = (long)(t - in->lines[line]);
      if (!box.ticks++) box.top = (long)line;
      box.bottom = (long)line;
      if (x < box.left) box.left = x;
      if (x > box.right) box.right = x;
    }
  }
  return box;
}
