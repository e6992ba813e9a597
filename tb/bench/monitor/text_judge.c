// SPDX-License-Identifier: MIT
// Works out from the datasheets' formulas where each dot belongs, and compares the `character` pin.
#include <math.h>

#include "tb/bench/monitor/judges.h"

enum { MOST_EDGES = VIEW_COLUMNS * 12 + 1 };
static const double EDGE_SPREAD = 2;  // ticks: each edge is rounded to a tick, either way

// Where the dots of one line lie.
typedef struct {
  unsigned row, glyph_line;
  bool in_text;
  double left, period, dot;  // ticks: from sync to column 0, of the dot clock, and of a dot
} line_layout;

// The times at which a signal changes, in ticks after sync. It is low before the first.
typedef struct {
  double at[MOST_EDGES];
  size_t count;
} edges;

// The text begins `top` + `step` VP lines after vertical sync, and `left` + `step` HP dot clocks
// after line sync.
typedef struct {
  unsigned step, left;
  unsigned top[2];   // with 525 lines, and with 625
  double dot_hz;     // 0 if the host chooses it
  bool rounds;       // whatever RND says
  unsigned no_dots;  // how many of the last codes have none
} datasheet;

static const datasheet *sheet_of(const monitor *self) {
  static const datasheet sheets[] = {[LC747_SLICES_CAPTIONS] = {2, 0, {0, 0}, 0, true, 1},
                                     [LC747_SLICES_NOTHING] = {1, 36, {0, 0}, 7.06e6, false, 1},
                                     [LC747_SLICES_DATA] = {2, 0, {20, 25}, 0, false, 2}};
  return &sheets[self->host.part->slicer];
}

static unsigned row_size(const uint8_t *value, unsigned row, bool wide) {
  // Each part has only its own fields, and the rest are 0.
  const unsigned code[VIEW_ROWS] = {[0] = value[FIELD_SZ1] | value[wide ? FIELD_HS1 : FIELD_VS1] |
                                          value[wide ? FIELD_HS10 : FIELD_VS10],
                                    [1] = value[FIELD_SZ2] | value[wide ? FIELD_HS2 : FIELD_VS2] |
                                          value[wide ? FIELD_HS20 : FIELD_VS20],
                                    [8] = value[FIELD_SZ9],
                                    [10] = value[FIELD_SZB]};
  return code[row] % 3 + 1;
}

static double dot_hz(const monitor *self) {
  const uint8_t *value = self->host.value;
  const bench *on = self->bench;
  if (sheet_of(self)->dot_hz) return sheet_of(self)->dot_hz;
  if (value[FIELD_LC] || value[FIELD_OTDCS] == 1)
    return 2 * (value[FIELD_NP1] ? 4433619.0 : value[FIELD_CTL2] ? 3575611.0 : 3579545.0);
  if (value[FIELD_OTDCS]) return 6937500;
  return lc747_driven(on->chip, LC747_LC_STEP) * (on->config.clock_hz / 65536.0);
}

// False for a row whose shape is not plain: enlarged, and rounded.
static bool lay_out(const monitor *self, const promised_line *line, line_layout *layout) {
  const uint8_t *value = self->host.value;
  const datasheet *sheet = sheet_of(self);
  // VNPSEL counts from the end of the broad pulses.
  const unsigned later = !value[FIELD_VNPSEL] ? 0 : line->lines625 && line->truth.field2 ? 2 : 3;
  const unsigned top = sheet->top[line->lines625] + later + sheet->step * value[FIELD_VP];
  const unsigned rows = value[FIELD_DISLIN] ? 10 : self->host.part->rows;
  *layout = (line_layout){0};
  if (!value[FIELD_DSPON] || line->truth.number < top) return true;
  unsigned below = line->truth.number - top;
  for (; layout->row < rows; layout->row++) {
    const unsigned height = self->host.part->cell_height * row_size(value, layout->row, false);
    if (below < height) break;
    below -= height;
  }
  if (layout->row == rows) return true;
  const unsigned tall = row_size(value, layout->row, false);
  const unsigned wide = row_size(value, layout->row, true);
  const double period = self->bench->config.clock_hz / dot_hz(self);
  const unsigned left = sheet->left + sheet->step * value[FIELD_HP];
  layout->in_text = true;
  layout->glyph_line = below / tall;
  layout->left = monitor_ticks(self, VIDEO_SYNC_WIDTH) + LC747_VIDEO_DELAY + left * period;
  layout->period = period;
  layout->dot = wide * period;
  return tall * wide == 1 || !(sheet->rounds || value[FIELD_RND]);
}

// Shortens `to` at the first cell that is not plain.
static void due_edges(const monitor *self, const line_layout *layout, double *to, edges *due) {
  const unsigned width = self->host.part->cell_width;
  const unsigned glyphs = self->host.part->glyphs;
  due->count = 0;
  for (unsigned column = 0; layout->in_text && column <= VIEW_COLUMNS; column++) {
    const double left = layout->left + column * width * layout->dot;
    const unsigned code =
        column < VIEW_COLUMNS ? self->host.cells[layout->row][column] : glyphs - 1;
    if (code == CELL_NOT_PLAIN) {
      *to = fmin(*to, left - layout->dot / 2);
      return;
    }
    const unsigned dots = code + sheet_of(self)->no_dots >= glyphs
                              ? 0
                              : lc747_glyph_line(self->bench->chip, code, layout->glyph_line);
    for (unsigned dot = 0; dot < width; dot++)
      if ((dots >> (width - 1 - dot) & 1) != due->count % 2)
        due->at[due->count++] = left + dot * layout->dot;
  }
}

// An edge is put half a tick before the first tick that shows it.
static void seen_edges(const monitor *self, const truth_line *line, edges *seen) {
  seen->count = 0;
  const int64_t end = (int64_t)(line->start + line->length);
  for (int64_t tick = (int64_t)ceil(line->start); tick < end && seen->count < MOST_EDGES; tick++)
    if (lc747_output_value(monitor_outputs(self, tick), LC747_OUT_CHARACTER) != seen->count % 2)
      seen->at[seen->count++] = (double)tick - 0.5 - line->start;
}

static size_t edges_before(const edges *all, double time) {
  size_t count = 0;
  while (count < all->count && all->at[count] < time) count++;
  return count;
}

// Whether the seen edges from number `first` on are the due ones between `from` and `to`, all late
// by about the same, and there are no others. `late` becomes the mean.
static bool fits(const edges *due, const edges *seen, size_t first, double from, double to,
                 double *late) {
  const size_t skipped = edges_before(due, from);
  const size_t count = edges_before(due, to) - skipped;
  if (first % 2 != skipped % 2 || first + count > seen->count) return false;
  double least = INFINITY, most = -INFINITY, sum = 0;
  for (size_t i = 0; i < count; i++) {
    const double error = seen->at[first + i] - due->at[skipped + i];
    least = fmin(least, error);
    most = fmax(most, error);
    sum += error;
  }
  *late = sum / (double)count;
  return most - least <= EDGE_SPREAD &&
         (!first || seen->at[first - 1] < from + *late + EDGE_SPREAD) &&
         (first + count == seen->count || seen->at[first + count] > to + *late - EDGE_SPREAD);
}

static void judge_place(monitor *self, const promised_line *line, double edge, double late) {
  if (fabs(late) > line->place_ticks + 0.5)
    monitor_fail(self, "text-place", line->truth.start + edge + late, &line->truth,
                 "the line's first edge belongs %.1f ticks after sync, within %.1f; it is %.1f %s",
                 edge, line->place_ticks, fabs(late), late > 0 ? "late" : "early");
}

static void judge_wobble(monitor *self, const promised_line *line, unsigned dot_clock, double at) {
  stroke *edge = &self->strokes[dot_clock];
  if (edge->stretch != self->stretch) *edge = (stroke){self->stretch, at, at};
  edge->earliest = fmin(edge->earliest, at);
  edge->latest = fmax(edge->latest, at);
  if (edge->latest - edge->earliest > line->wobble_ticks)
    monitor_fail(self, "text-wobble", line->truth.start + at, &line->truth,
                 "an edge may move by %.1f ticks in a field; one has been from %.2f to %.2f ticks "
                 "after sync",
                 line->wobble_ticks, edge->earliest, edge->latest);
}

static void compare(monitor *self, const promised_line *line, const line_layout *layout) {
  const truth_line *truth = &line->truth;
  // The picture's own edges may cut the text.
  const double slack = line->place_ticks + EDGE_SPREAD;
  const double from = monitor_ticks(self, 10.5e-6) + LC747_VIDEO_DELAY + slack;
  double to =
      fmin(truth->length, monitor_ticks(self, 63.5e-6)) - monitor_ticks(self, 1.5e-6) - slack;
  edges due = {0}, seen = {0};
  due_edges(self, layout, &to, &due);
  seen_edges(self, truth, &seen);
  if (to < from + 2 * slack) return;
  const size_t skipped = edges_before(&due, from);
  const size_t count = edges_before(&due, to) - skipped;
  const size_t first_seen = edges_before(&seen, from + slack);
  const size_t count_seen = edges_before(&seen, to - slack) - first_seen;
  if (!count && !count_seen && first_seen % 2 == skipped % 2) return;
  double best = INFINITY, late = 0;
  size_t matched = 0;
  for (size_t first = 0; count && first < seen.count; first++) {
    if (!fits(&due, &seen, first, from, to, &late) || fabs(late) >= fabs(best)) continue;
    best = late;
    matched = first;
  }
  if (isfinite(best)) {
    self->counts.text_lines++;
    judge_place(self, line, due.at[skipped], best);
    for (size_t i = 0; line->wobble_ticks && i < count; i++)
      judge_wobble(self, line,
                   (unsigned)lround((due.at[skipped + i] - layout->left) / layout->period),
                   seen.at[matched + i]);
  } else if (layout->in_text) {
    monitor_fail(self, "text-whole", truth->start, truth,
                 "line %u of row %u belongs here, with %zu edges; `character` shows %s, with %zu",
                 layout->glyph_line, layout->row, count, count_seen ? "other dots" : "no dots",
                 count_seen);
  } else {
    monitor_fail(self, "text-whole", truth->start, truth,
                 "no text belongs here; `character` has %zu edges", count_seen);
  }
}

void judge_text(monitor *self, const promised_line *line) {
  const uint8_t *value = self->host.value;
  if (!line->host_steady || !line->picture) {
    self->stretch++;
    return;
  }
  line_layout layout;
  if (!host_view_muted(&self->host) &&
      (line->standard_known || sheet_of(self)->top[0] == sheet_of(self)->top[1]) &&
      !value[FIELD_INT] && !value[FIELD_VSPDCK] && !value[FIELD_VSPSLC] && dot_hz(self) >= 1e6 &&
      lay_out(self, line, &layout))
    compare(self, line, &layout);
}
