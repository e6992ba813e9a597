// SPDX-License-Identifier: MIT
// The measurements. Each is a mean over many lines, so that noise hardly counts.
#include "tb/command/compare/timing.h"

#include <math.h>
#include <stdlib.h>

#include "sim/base/memory.h"

enum { PICTURE_MV = 55, NO = 1, YES = 2 };

static pulse_class class_of(float width) {
  return width == 0        ? PULSE_NONE
         : width < US(3.5) ? PULSE_SHORT
         : width < US(12)  ? PULSE_SYNC
                           : PULSE_LONG;
}

static bool is_plain(const video_line *line) {
  return class_of(line->pulse[0]) == PULSE_SYNC && line->pulse[1] == 0;
}

bool line_has_picture(const video_line *line, double pedestal_mv) {
  return mean_between(line->mv, US(12), US(29)) > pedestal_mv + PICTURE_MV ||
         mean_between(line->mv, US(36), US(61)) > pedestal_mv + PICTURE_MV;
}

static bool has_burst(const stretch *video, const video_line *line) {
  return video->burst_mv > 0 && line->burst > video->burst_mv / 2;
}

typedef enum { TIP, NOISE, PORCH, BURST_MID, READINGS } reading;

// In half-internal sync the front porch is the video's, and the back porch the chip's.
static double porch_of(const stretch *video, const video_line *line, bool back_only) {
  const double back = mean_between(line->mv, US(8.5), US(9.1));
  const int end = (int)fmin(video->period, LINE_ROOM);
  return back_only ? back : (back + mean_between(line->mv, end - US(1), end - US(0.4))) / 2;
}

static double read_line(const stretch *video, const video_line *line, reading which,
                        bool back_only) {
  enum { TIP_FROM = US(1), TIP_TO = US(4) };
  if (!is_plain(line)) return NAN;
  if (which == PORCH) return porch_of(video, line, back_only);
  if (which == BURST_MID) return has_burst(video, line) ? line_burst(line, video->omega).mid : NAN;
  const double tip = mean_between(line->mv, TIP_FROM, TIP_TO);
  double squares = 0;
  for (int x = TIP_FROM; x < TIP_TO; x++) squares += (line->mv[x] - tip) * (line->mv[x] - tip);
  return which == TIP ? tip : sqrt(squares / (TIP_TO - TIP_FROM));
}

static void measure_levels(timing *self, const stretch *video, bool back_only) {
  double *const results[READINGS] = {&self->sync_mv, &self->noise_mv, &self->pedestal_mv,
                                     &self->burst_mid_mv};
  float *values = memory_zeroed((size_t)video->count, sizeof *values);
  for (reading which = 0; which < READINGS; which++) {
    size_t count = 0;
    for (int i = 0; i < video->count; i++) {
      values[count] = (float)read_line(video, &video->lines[i], which, back_only);
      count += !isnan(values[count]);
    }
    *results[which] = middle_half_mean(values, count);
    if (which == PORCH && count)
      self->pedestal_doubt_mv =
          (values[count * 5 / 6] - values[count / 6]) / 1.8 / sqrt((double)count);
  }
  free(values);
}

static void measure_widths(timing *self, const stretch *video) {
  double sums[PULSE_KINDS] = {0};
  int counts[PULSE_KINDS] = {0};
  for (int i = 0; i < 2 * video->count; i++) {
    const float width = video->lines[i / 2].pulse[i % 2];
    sums[class_of(width)] += width;
    counts[class_of(width)]++;
  }
  for (int kind = 0; kind < PULSE_KINDS; kind++)
    self->widths[kind] = counts[kind] ? sums[kind] / counts[kind] : NAN;
}

// Where a shape first reaches `level`, going from sample `from` to `to`.
static double crossing(const float *shape, int from, int to, double level) {
  const int step = to > from ? 1 : -1;
  for (int x = from + step; x != to; x += step)
    if (shape[x] >= level && shape[x - step] < level)
      return x - step * (shape[x] - level) / (shape[x] - shape[x - step]);
  return NAN;
}

// The envelope is the bursts demodulated at their own phase. A mean over half a cycle takes out the
// ripple.
static void measure_burst(timing *self, const stretch *video) {
  enum { FROM = US(4.9), TO = US(9.2), MIDDLE = US(6.8), RIPPLE = 2 };
  float product[TO + RIPPLE + 1] = {0};
  float envelope[TO + 1] = {0};
  for (const video_line *line = video->lines; line < video->lines + video->count; line++) {
    if (!is_plain(line) || !has_burst(video, line)) continue;
    const tone burst = line_burst(line, video->omega);
    const double complex turn = cexp(I * video->omega);
    double complex wave = burst.swing * cexp(I * video->omega * FROM);
    for (int x = FROM; x <= TO; x++, wave *= turn)
      product[x] += (float)((line->mv[x] - burst.mid) * creal(wave));
  }
  const double reach = M_PI / video->omega / 2 + 0.5;
  for (int x = FROM; x <= TO; x++)
    for (int near = -RIPPLE; near <= RIPPLE; near++)
      envelope[x] += product[x + near] * (float)fmin(fmax(reach - abs(near), 0), 1);
  const double half = mean_between(envelope, US(6.2), US(7.4)) / 2;
  for (int x = FROM; x <= TO; x++) envelope[x] = -envelope[x];
  self->burst_from = half > 0 ? crossing(envelope, MIDDLE, FROM, -half) : NAN;
  self->burst_to = half > 0 ? crossing(envelope, MIDDLE, TO, -half) : NAN;
}

// The edge's 50% point, coming in from the porch.
static double picture_edge(const float *shape, int from, int to) {
  const double rough = crossing(shape, from, to, PICTURE_MV);
  if (isnan(rough)) return NAN;
  const int inside = (int)rough + (to > from ? US(0.3) : -US(0.3));
  return crossing(shape, from, to, mean_between(shape, inside - 3, inside + 4) / 2);
}

// Colour cancels out over the lines.
static void measure_picture(timing *self, const stretch *video) {
  enum { FEWEST_LINES = 32 };
  float shape[LINE_ROOM] = {0};
  int lines = 0;
  for (const video_line *line = video->lines; line < video->lines + video->count; line++) {
    if (!is_plain(line) || !line_has_picture(line, self->pedestal_mv)) continue;
    for (int x = 0; x < LINE_ROOM; x++) shape[x] += line->mv[x] - (float)self->pedestal_mv;
    lines++;
  }
  self->picture_from = self->picture_to = NAN;
  if (lines < FEWEST_LINES) return;
  for (int x = 0; x < LINE_ROOM; x++) shape[x] /= (float)lines;
  self->picture_from = picture_edge(shape, US(8.5), US(20));
  self->picture_to = picture_edge(shape, (int)video->period - US(0.3), US(50));
}

static void note_plans(timing *self, const stretch *video) {
  // A burst's size has about half the noise of a sample, and is trusted three deviations out.
  const double doubt = 1.2 * self->noise_mv;
  for (const video_line *line = video->lines; line < video->lines + video->count; line++) {
    if (line->number < 0 || line->number >= FIELD_LINES) continue;
    const double margin = line->burst - video->burst_mv / 2;
    const uint8_t holds[PLANS] = {
        [PLAN_PULSES] =
            (uint8_t)(1 + class_of(line->pulse[0]) * PULSE_KINDS + class_of(line->pulse[1])),
        [PLAN_BURST] = video->burst_mv == 0 || fabs(margin) < doubt ? 0
                       : margin > 0                                 ? YES
                                                                    : NO,
        [PLAN_PICTURE] = line_has_picture(line, self->pedestal_mv) ? YES : NO};
    for (plan_kind plan = 0; plan < PLANS; plan++)
      self->plans[plan][line->field2][line->number][plan == PLAN_BURST && line->v_plus] =
          holds[plan];
  }
}

void timing_measure(timing *self, const stretch *video, const reference *screen) {
  *self = (timing){.period = video->period,
                   .half_lines = video->half_lines ? (double)video->half_lines : NAN,
                   .subcarrier_hz = video->burst_mv ? video->omega / (2 * M_PI) * SAMPLE_HZ : NAN,
                   .pal = video->pal,
                   .burst_peak_mv = video->burst_mv};
  measure_levels(self, video, screen->own && !screen->internal);
  measure_widths(self, video);
  measure_burst(self, video);
  measure_picture(self, video);
  if (video->numbered) note_plans(self, video);
}
