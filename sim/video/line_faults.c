// SPDX-License-Identifier: MIT
// Each line is drawn on a canvas of its own, which runs from front porch to front porch.
#include "sim/video/line_faults.h"

#include <math.h>

static const double BEFORE_SYNC_S = 0.75e-6;
static const double BRIGHT_S = 2.7e-6;
// Snow, as shares of white: it often dips below the sync tip.
static const float SNOW_MEAN = 0.3F, SNOW_RMS = 0.4F;

// Copy protection as it is usually recorded, with 525 lines and with 625.
static const struct {
  double from, to, start, pitch, width;
} USUAL_PROTECTION[2] = {{12, 19, 8.288e-6, 8.288e-6, 2.25e-6},
                         {9, 18, 8.88e-6, 5.92e-6, 2.368e-6}};

typedef struct {
  const video_faults *faults;
  const video_line *line;
  const video_raster *raster;
  video_levels levels;
  canvas on;       // its origin is the line's sync
  double seconds;  // of the line
} painter;

// In lines after the sync of one line. It is empty if `to` is not beyond `from`.
typedef struct {
  double from, to;
} stretch;

static bool touches_line(stretch part) {
  return part.from < part.to && part.from < 1 && part.to > 0;
}

static stretch long_vsync(const video_faults *faults, const video_line *line) {
  if (!line->encoded || line_faults_lose_vsync(faults, line)) return (stretch){0, 0};
  return (stretch){-line->half / 2.0, faults->knob[VIDEO_VSYNC] - line->half / 2.0};
}

static stretch from_line(const video_line *line, double first, double lines) {
  if (!line->numbered || !first) return (stretch){0, 0};
  const double from = first - video_line_number(line);
  return (stretch){from, from + lines};
}

static stretch dropout(const video_faults *faults, const video_line *line) {
  return from_line(line, faults->knob[VIDEO_DROPOUT_LINE],
                   faults->knob[VIDEO_DROPOUT] / video_line_seconds(line));
}

static stretch blanked(const video_faults *faults, const video_line *line) {
  return from_line(line, faults->knob[VIDEO_BLANK_LINE], faults->knob[VIDEO_BLANK]);
}

// The last bar that begins before the line's end.
static stretch noise_bar(const video_faults *faults, const video_line *line) {
  const double pitch = faults->knob[VIDEO_NOISE_BAR_PITCH];
  double first = faults->knob[VIDEO_NOISE_BAR_LINE];
  if (pitch) first += pitch * fmax(0, ceil((video_line_number(line) + 1 - first) / pitch) - 1);
  return from_line(line, first, faults->knob[VIDEO_NOISE_BAR]);
}

static void cover(const painter *self, double from, double to, float above_blank) {
  canvas_cover(&self->on, (canvas_span){from, to, EDGE_OF_RISE(self->raster->sync_edge)},
               self->levels.blank + above_blank);
}

static void cover_with_sync(const painter *self, stretch part, double longer) {
  if (part.from < part.to && part.from < 1 && part.to > -1)
    cover(self, part.from * self->seconds, part.to * self->seconds + longer, -self->levels.sync);
}

// The ticks between two times, as far as the canvas has them.
static canvas part_of(canvas on, double from, double to) {
  const double count = (double)on.count, first = (double)on.first;
  const double begin = fmin(fmax(ceil(on.origin + from * on.clock_hz) - first, 0), count);
  const double end = fmin(fmax(ceil(on.origin + to * on.clock_hz) - first, begin), count);
  on.samples += (size_t)begin;
  on.first += (int64_t)begin;
  on.count = (size_t)(end - begin);
  return on;
}

static canvas flatten(const painter *self, stretch part, float above_blank) {
  const canvas on = part_of(self->on, part.from * self->seconds - BEFORE_SYNC_S,
                            part.to * self->seconds - BEFORE_SYNC_S);
  samples_scale(on.samples, on.count, 0, self->levels.blank + above_blank);
  return on;
}

static double given_or(const video_faults *faults, video_knob knob, double usual) {
  return faults->knob[knob] ? faults->knob[knob] : usual;
}

bool line_faults_protect(const video_faults *faults, const video_line *line) {
  const bool is625 = line->lines625;
  const bool earlier = is625 && line->field2;  // lines 321 to 330
  const unsigned number = video_line_number(line);
  return faults->knob[VIDEO_PROTECT] && line->line_pulse &&
         number >= given_or(faults, VIDEO_PROTECT_FROM, USUAL_PROTECTION[is625].from - earlier) &&
         number <= given_or(faults, VIDEO_PROTECT_TO, USUAL_PROTECTION[is625].to - earlier);
}

static void protect(const painter *self) {
  if (!line_faults_protect(self->faults, self->line)) return;
  const double pairs = self->faults->knob[VIDEO_PROTECT];
  const bool is625 = self->line->lines625;
  const double start = given_or(self->faults, VIDEO_PROTECT_START, USUAL_PROTECTION[is625].start);
  const double end = self->seconds - self->raster->front_porch;
  const double pitch =
      given_or(self->faults, VIDEO_PROTECT_PITCH,
               fmax(2e-6, fmin(USUAL_PROTECTION[is625].pitch, (end - start) / pairs)));
  const double width =
      fmin(given_or(self->faults, VIDEO_PROTECT_WIDTH, USUAL_PROTECTION[is625].width), pitch / 2);
  const double bright = fmin(BRIGHT_S, 0.8 * (pitch - width));
  const float level = (float)self->faults->knob[VIDEO_PROTECT_LEVEL] * self->levels.white;
  const float depth = (float)self->faults->knob[VIDEO_PROTECT_DEPTH] * self->levels.sync;
  for (unsigned pair = 0; pair < pairs; pair++) {
    const double from = start + pair * pitch;
    if (from + width + bright > end) break;
    cover(self, from, from + width + bright / 2, -depth);
    cover(self, from + width, from + width + bright, level);
  }
}

static void bounce(const painter *self) {
  const uint32_t fields = (uint32_t)self->faults->knob[VIDEO_BOUNCE];
  const video_raster *raster = self->raster;
  // The lines that are picture from end to end in both fields.
  const unsigned first = (raster->blanked - raster->group + 1) / 2;
  const int last = (int)(raster->lines - raster->group) / 2 - 2 + video_lines_added(self->line);
  if (!fields || self->line->line < first || self->line->line > last) return;
  cover(self, raster->picture_start - BEFORE_SYNC_S / 2,
        self->seconds - raster->front_porch + BEFORE_SYNC_S / 2,
        self->line->field / fields % 2 ? self->levels.white : 0);
}

// Whether plain line sync takes the place of a half-line's equalising or broad pulse.
static bool is_made_plain(const video_faults *faults, const video_line *line, unsigned second) {
  const int group = (int)video_raster_of(line->lines625)->group;
  const int half = line->half + (int)second;
  if (half < -group || half >= 2 * group) return false;
  return line_faults_lose_vsync(faults, line) ||
         (half >= 0 && half < group ? faults->knob[VIDEO_VSYNC] != 0
                                    : !faults->knob[VIDEO_EQUALISING]);
}

double line_faults_pulse_width(const video_faults *faults, const video_line *line,
                               unsigned second) {
  const video_raster *raster = video_raster_of(line->lines625);
  const double seconds = video_line_seconds(line);
  const stretch pulse = long_vsync(faults, line);
  const double at = second / 2.0;
  if (pulse.from <= at && pulse.to > at) return fmin(pulse.to - at, 0.5) * seconds;
  const int group = (int)raster->group;
  const int half = line->half + (int)second;
  if (half < -group || half >= 2 * group || is_made_plain(faults, line, second))
    return second ? 0 : VIDEO_SYNC_WIDTH;
  return half >= 0 && half < group ? seconds / 2 - VIDEO_SYNC_WIDTH : raster->equalising;
}

static void redraw_vsync(const painter *self) {
  const stretch pulse = long_vsync(self->faults, self->line);
  for (unsigned second = 0; second < 2; second++) {
    if (!is_made_plain(self->faults, self->line, second)) continue;
    flatten(self, (stretch){second / 2.0, (second + 1) / 2.0}, 0);
    if (!second && !(pulse.from <= 0 && pulse.to > 0))
      cover(self, 0, VIDEO_SYNC_WIDTH, -self->levels.sync);
  }
  // One edge longer, so that it joins a pulse that begins where it ends.
  cover_with_sync(self, pulse, EDGE_OF_RISE(self->raster->sync_edge));
}

static void paint_line(const painter *self, bool has_data) {
  const video_faults *faults = self->faults;
  if (self->line->line_pulse && !has_data) {
    bounce(self);
    protect(self);
  }
  if (self->line->encoded) redraw_vsync(self);
  if (touches_line(blanked(faults, self->line))) flatten(self, blanked(faults, self->line), 0);
  cover_with_sync(self, dropout(faults, self->line), 0);
  const stretch bar = noise_bar(faults, self->line);
  if (!touches_line(bar)) return;
  const canvas snow = flatten(self, bar, SNOW_MEAN * self->levels.white);
  noise_add(&faults->noise, ~(uint32_t)faults->knob[VIDEO_SEED], SNOW_RMS * self->levels.white,
            (uint64_t)snow.first, snow.samples, snow.count);
}

void line_faults_draw(const video_faults *faults, const video_feed *feed, const line_log *log,
                      const inserter *data, canvas on) {
  const double *knob = faults->knob;
  if (!line_faults_change_vsync(faults) && !knob[VIDEO_PROTECT] && !knob[VIDEO_BOUNCE] &&
      !knob[VIDEO_DROPOUT] && !knob[VIDEO_NOISE_BAR] && !knob[VIDEO_BLANK])
    return;
  for (uint64_t n = log->first; n < log->end; n++) {
    const video_line *line = line_log_at(log, n);
    const double seconds = video_line_seconds(line);
    on.origin = line->start;
    const painter self = {faults,
                          line,
                          video_raster_of(line->lines625),
                          feed->levels,
                          part_of(on, -BEFORE_SYNC_S, seconds - BEFORE_SYNC_S),
                          seconds};
    if (line->numbered && self.on.count)
      paint_line(&self, inserter_sent(data, n, NULL) != SERVICE_COUNT);
  }
}

bool line_faults_change_vsync(const video_faults *faults) {
  return faults->knob[VIDEO_VSYNC] || !faults->knob[VIDEO_EQUALISING] ||
         faults->knob[VIDEO_LOSE_VSYNC];
}

bool line_faults_lose_vsync(const video_faults *faults, const video_line *line) {
  return line->encoded &&
         video_vsync_of(line) - faults->first_lost < faults->knob[VIDEO_LOSE_VSYNC];
}

bool line_faults_damage(const video_faults *faults, const video_line *line) {
  return touches_line(dropout(faults, line)) || touches_line(noise_bar(faults, line)) ||
         touches_line(blanked(faults, line));
}
