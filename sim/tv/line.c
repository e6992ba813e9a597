// SPDX-License-Identifier: MIT
// Reads a line, and marks where it can hold no chroma. A sine never keeps one value for a third of
// a cycle, and a keyed dot always does; so text is told from colour without a filter.
#include "sim/tv/line.h"

#include <math.h>
#include <stdlib.h>

#define FLAT_US 0.126  // the shortest run that counts: one dot at 8 MHz
#define SLOPE_US 1.5   // the longest edge between two flat runs

// Whether codes `from` to `to` just lead from one level to the other, with a little ringing. Video
// between two keyed dots can look like that, but it starts and ends with a jump.
static bool is_edge(const uint16_t *codes, int from, int to) {
  const int rise = abs(codes[to] - codes[from]);
  const int jumps = abs(codes[from + 1] - codes[from]) + abs(codes[to] - codes[to - 1]);
  int travel = 0;
  for (int i = from; i < to; i++) travel += abs(codes[i + 1] - codes[i]);
  return 2 * travel <= 3 * rise && (to - from <= 3 || 5 * jumps <= 2 * rise);
}

static void find_flats(const uint16_t *codes, double per_us, tv_line *line) {
  const int shortest = (int)(FLAT_US * per_us);
  int previous = -1;  // the last tick of the last flat run
  for (int i = 0; i < line->count; i++) line->open[i] = 1;
  for (int from = 0, to = 0; from < line->count; from = to) {
    while (to < line->count && codes[to] == codes[from]) to++;
    const bool clipped = codes[from] == 0 || codes[from] == VIDEO_TOP_CODE;
    if (to - from < shortest || clipped) continue;
    const bool joined =
        previous >= 0 && from - previous < SLOPE_US * per_us && is_edge(codes, previous, from);
    for (int i = joined ? previous : from; i < to; i++) line->open[i] = 0;
    previous = to - 1;
  }
}

static void draw_axes(const tv_carrier *carrier, double elapsed, tv_line *line) {
  const double turn_sine = sin(carrier->step);
  const double turn_cosine = cos(carrier->step);
  double sine = sin(carrier->phase + carrier->step * elapsed);
  double cosine = cos(carrier->phase + carrier->step * elapsed);
  for (int i = 0; i < line->count; i++) {
    line->u_axis[i] = (float)sine * line->open[i];
    line->v_axis[i] = (float)cosine * line->open[i] * carrier->v_sign;
    const double next = sine * turn_cosine + cosine * turn_sine;
    cosine = cosine * turn_cosine - sine * turn_sine;
    sine = next;
  }
}

void tv_line_read(const tv_tape *tape, const tv_scan *scan, const tv_burst *burst, int field,
                  int line, tv_line *out) {
  const tv_field *source = &scan->field[field];
  const double left = tv_scan_time(scan, source, line, 0);
  const double per_pixel = (tv_scan_time(scan, source, line, scan->width) - left) / scan->width;
  const double first = floor(left - LINE_MARGIN * per_pixel);
  out->count = (int)((scan->width + 2 * LINE_MARGIN) * per_pixel);
  out->left = (float)(left - first);
  out->per_pixel = (float)per_pixel;
  uint16_t codes[LINE_MAX_TICKS];
  tv_tape_read(tape, (int64_t)first, out->count, codes);
  const float blank = (float)source->blank[line];
  for (int i = 0; i < out->count; i++) out->level[i] = (float)codes[i] - blank;
  if (burst->kind == BURST_NONE) return;
  find_flats(codes, tape->per_us, out);
  draw_axes(&burst->carrier[field][line], first - source->start[line], out);
}
