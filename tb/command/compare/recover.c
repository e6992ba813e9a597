// SPDX-License-Identifier: MIT
// Finds the chart of glyphs. No glyph is known, but a row and its reversed copy add up to a white
// block in any font, and the block's edges give the chart's place and the dot clock.
#include "tb/command/compare/recover.h"

#include <math.h>
#include <stdlib.h>

#include "sim/base/memory.h"

enum { FROM = US(10.8), TO = US(61.5), LEAST_CONTRAST_MV = 400, EITHER_FIELD = 2 };

// The mean of each line over the fields, from 0 for the ground to 1 for white.
typedef struct {
  int counts[FIELD_LINES];
  float value[FIELD_LINES][LINE_ROOM];
} folded;

typedef struct {
  font_size size;
  int lines;  // of the chart
  int top;
  double left, pitch;
} chart;

static bool is_picture(const video_line *line) {
  return line->number >= 0 && line->number < FIELD_LINES && line->pulse[0] < US(12) &&
         line->pulse[1] == 0;
}

// False if nothing is much brighter than the ground.
static bool fold(folded *self, const stretch *video, int field2) {
  enum { THINNING = 5 };
  *self = (folded){0};
  for (const video_line *line = video->lines; line < video->lines + video->count; line++) {
    if (!is_picture(line) || (field2 != EITHER_FIELD && line->field2 != field2)) continue;
    const float share = 1.0F / (float)++self->counts[line->number];
    float *mean = self->value[line->number];
    for (int x = 0; x < LINE_ROOM; x++) mean[x] += share * (line->mv[x] - mean[x]);
  }
  float *some = memory_zeroed((size_t)FIELD_LINES * LINE_ROOM / THINNING, sizeof *some);
  size_t count = 0;
  for (int y = 0; y < FIELD_LINES; y++)
    for (int x = FROM; x < TO && self->counts[y]; x += THINNING) some[count++] = self->value[y][x];
  const double ground = quantile(some, count, 0.5);
  const double contrast = count ? some[count - 1 - count / 200] - ground : 0;
  free(some);
  if (contrast < LEAST_CONTRAST_MV) return false;
  for (int y = 0; y < FIELD_LINES; y++)
    for (int x = 0; x < LINE_ROOM; x++)
      self->value[y][x] = self->counts[y] ? (float)((self->value[y][x] - ground) / contrast) : 0;
  return true;
}

static double held(double value) {
  return value < 0 ? 0 : value > 1 ? 1 : value;
}

// The reversed rows' own whiteness decides between tops that give the same block, as they do where
// the glyphs' last lines are blank.
static double top_score(const folded *field, const chart *at, int top) {
  const int height = (int)at->size.height;
  double score = 0;
  for (int y = top; y < top + height; y++) {
    const float *above = field->value[y];
    const float *plain = field->value[y + height];
    const float *below = field->value[y + at->lines - height];
    for (int x = FROM; x < TO; x += 2)
      score += held(above[x] + plain[x]) + held(below[x] + plain[x]) -
               2 * fabsf(above[x] - below[x]) + (above[x] + below[x]) / 4;
  }
  return score;
}

// The best top counts only if a line was recorded on either side of the chart. Otherwise the true
// one may be just out of reach, and every glyph would be read a line off.
static bool find_top(const folded *field, chart *at) {
  double best = 0;
  for (int y = 0, run = 0; y < FIELD_LINES; y++) {
    run = field->counts[y] ? run + 1 : 0;
    const double score = run >= at->lines ? top_score(field, at, y + 1 - at->lines) : 0;
    if (score <= best) continue;
    best = score;
    at->top = y + 1 - at->lines;
  }
  return best > 0 && at->top > 0 && field->counts[at->top - 1] &&
         at->top + at->lines < FIELD_LINES && field->counts[at->top + at->lines];
}

static bool find_sides(const folded *field, chart *at) {
  const int height = (int)at->size.height;
  float block[LINE_ROOM] = {0};
  for (int y = at->top; y < at->top + height; y++)
    for (int x = 0; x < LINE_ROOM; x++)
      block[x] += (field->value[y][x] + 2 * field->value[y + height][x] +
                   field->value[y + at->lines - height][x]) /
                  (float)(2 * height);
  int left = FROM;
  int right = TO;
  while (left < right && block[left] < 0.5) left++;
  while (right > left && block[right] < 0.5) right--;
  if (left == FROM || right == TO || right - left < US(5)) return false;
  const double white = mean_between(block, left + US(0.5), right - US(0.5));
  const double ground = (mean_between(block, left - US(0.9), left - US(0.4)) +
                         mean_between(block, right + US(0.4), right + US(0.9))) /
                        2;
  if (white - ground < 0.5) return false;
  at->left = edge_time(block, left, ground, white);
  at->pitch =
      (edge_time(block, right, white, ground) - at->left) / (CHART_COLUMNS * at->size.width);
  return at->pitch > 2;
}

// Adds one look at the chart to the mean of `looks` earlier ones.
static void add_look(chart_samples *samples, const folded *field, const chart *at, int looks) {
  samples->lines = at->lines;
  samples->dots = CHART_COLUMNS * (int)at->size.width;
  for (int y = 0; y < samples->lines; y++) {
    for (int x = 0; x < samples->dots; x++) {
      const double time = at->left + (x + 0.5) * at->pitch;
      const float *line = field->value[at->top + y];
      const float value =
          (value_at(line, time - at->pitch / 6) + value_at(line, time + at->pitch / 6)) / 2;
      samples->value[y][x] += (value - samples->value[y][x]) / (float)(looks + 1);
    }
  }
}

// Whether the reversed rows are, but for a few dots, the opposite of the first row of codes.
static bool has_markers(const folded *field, const chart *at) {
  struct {
    chart_samples samples;
    chart_dots dots;
  } *look = memory_zeroed(1, sizeof *look);
  add_look(&look->samples, field, at, 0);
  chart_decide(&look->samples, &look->dots);
  const int height = (int)at->size.height;
  const int dots = height * look->samples.dots;
  int same = 0;
  for (int i = 0; i < dots; i++) {
    const int y = i % height;
    const bool plain = look->dots.lit[y + height][i / height];
    same += (look->dots.lit[y][i / height] == plain) +
            (look->dots.lit[y + at->lines - height][i / height] == plain);
  }
  free(look);
  return same < dots / 6;
}

static void take_glyphs(recovered_font *out, const chart_dots *dots, font_size size) {
  out->glyphs = (font){.width = size.width, .height = size.height, .count = size.count};
  for (unsigned code = 0; code < size.count; code++) {
    for (unsigned dot = 0; dot < size.width * size.height; dot++) {
      const unsigned y = (1 + code / CHART_COLUMNS) * size.height + dot / size.width;
      const unsigned x = code % CHART_COLUMNS * size.width + dot % size.width;
      if (dots->lit[y][x]) font_light(&out->glyphs, code, dot % size.width, dot / size.width);
      out->doubtful[code] += dots->doubtful[y][x];
    }
  }
}

// The two fields are located apart, as a chip may start its text a line later in one of them. Only
// if neither has the whole chart is it pieced together from both.
static bool read_chart(recovered_font *out, const stretch *video, font_size size) {
  struct {
    folded field;
    chart_samples samples;
    chart_dots dots;
  } *work = memory_zeroed(1, sizeof *work);
  chart at = {.size = size, .lines = (int)((size.count / CHART_COLUMNS + 2) * size.height)};
  int looks = 0;
  for (int field2 = 0; field2 < EITHER_FIELD || (field2 == EITHER_FIELD && !looks); field2++) {
    if (!fold(&work->field, video, field2) || !find_top(&work->field, &at) ||
        !find_sides(&work->field, &at) || !has_markers(&work->field, &at))
      continue;
    add_look(&work->samples, &work->field, &at, looks++);
    out->dot_hz = SAMPLE_HZ / at.pitch;
  }
  if (looks) chart_decide(&work->samples, &work->dots);
  if (looks) take_glyphs(out, &work->dots, size);
  free(work);
  return looks;
}

bool font_recover(recovered_font *out, const footage_options *given, font_size size, fault *why) {
  const video_hints hints = {.sync_mv = 1000, .pedestal_mv = 1580, .subcarrier_hz = 3579545};
  footage film;
  *out = (recovered_font){0};
  bool found = footage_open(&film, given, &hints, why);
  if (found && !(size.count ? read_chart(out, &film.now, size)
                            : read_chart(out, &film.now, FONT_SIZE_12X18) ||
                                  read_chart(out, &film.now, FONT_SIZE_8X8)))
    found = fault_input(why, given->path, 0,
                        "the chart of glyphs is not in its first %.1f ms: record a whole field of "
                        "the chip's script in examples/glyphs, on a plain dark ground",
                        (film.end - film.first) * 1e3 / SAMPLE_HZ);
  footage_close(&film);
  return found;
}
