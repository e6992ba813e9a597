// SPDX-License-Identifier: MIT
// Plays a recording: brings it to the clock's rate and the chip's levels, and finds its lines.
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/video/canvas.h"
#include "sim/video/feed.h"
#include "sim/video/line_finder.h"
#include "sim/video/recording/resampler.h"
#include "sim/video/survey.h"

// Sync is sought in stretches of one mains cycle, up to 200 ms.
static const double STRETCH_S = 0.02;
enum { MOST_STRETCHES = 10 };
static const double LINE_RATE_TOLERANCE = 0.04;

typedef struct {
  video_feed feed;
  char path[VIDEO_PATH_MAX];
  recording *file;
  resampler *resampled;
  float *held;  // what the survey read
  size_t held_count;
  size_t held_used;
  float gain;
  float offset;
  line_finder finder;
  video_config config;
  size_t note_told;  // the length of the recording's note that has been passed on
} playback;

static void pass_on_note(playback *self) {
  const char *note = recording_note(self->file);
  if (!note || !note[self->note_told]) return;
  const char *news = note + self->note_told;
  video_warn(&self->config, self->path, "%s", news + strspn(news, "; "));
  self->note_told = strlen(note);
}

static bool fill(video_feed *feed, float *samples, size_t *count, line_log *log, fault *why) {
  playback *self = (playback *)feed;
  const size_t left = self->held_count - self->held_used;
  if (left) {
    *count = left < FEED_ROOM ? left : FEED_ROOM;
    memcpy(samples, self->held + self->held_used, *count * sizeof *samples);
    self->held_used += *count;
  } else {
    free(self->held);
    self->held = NULL;
    if (!resampler_read(self->resampled, samples, FEED_ROOM, count, why)) return false;
    pass_on_note(self);
  }
  samples_scale(samples, *count, self->gain, self->offset);
  line_finder_run(&self->finder, samples, *count, log);
  return true;
}

static void close_playback(video_feed *feed) {
  playback *self = (playback *)feed;
  resampler_close(self->resampled);
  recording_close(self->file);
  free(self->held);
  free(self);
}

// Reads until a stretch has sync. Leaves `found` all 0 if none has.
static bool seek_sync(playback *self, const video_config *config, sync_survey *found, fault *why) {
  const size_t stretch = (size_t)(STRETCH_S * config->clock_hz);
  self->held = memory_resize(NULL, MOST_STRETCHES * stretch, sizeof(float));
  size_t got = stretch;
  for (unsigned i = 0; i < MOST_STRETCHES && got == stretch; i++) {
    float *samples = self->held + self->held_count;
    if (!resampler_read(self->resampled, samples, stretch, &got, why)) return false;
    self->held_count += got;
    if (config->chroma_only) break;
    if (survey_sync(samples, got, config->clock_hz, found)) return true;
  }
  *found = (sync_survey){0};
  return self->held_count || fault_input(why, self->path, 0, "holds no samples");
}

// The rate at which the lines would have their nominal length: a usual rate, if one is that near.
static double fitting_mhz(double line_samples, bool lines625) {
  static const double usual[] = {13.5, 14.318182, 17.734475, 28.636364, 35.46895};
  const double mhz = line_samples * video_raster_of(lines625)->line_hz / 1e6;
  for (size_t i = 0; i < COUNT_OF(usual); i++)
    if (fabs(mhz / usual[i] - 1) < 5e-4) return usual[i];
  return round(mhz * 100) / 100;
}

static void check_rate(const playback *self, const video_config *config, const sync_survey *found) {
  const double line_hz = config->clock_hz / found->line_ticks;
  if (fabs(line_hz / self->feed.raster->line_hz - 1) < LINE_RATE_TOLERANCE) return;
  const double rate = recording_rate(self->file);
  const double samples = rate / line_hz;
  char *advice = found->lines
                     ? memory_printf("%.8gMHz would fit its %u lines",
                                     fitting_mhz(samples, found->lines == 625), found->lines)
                     : memory_printf("%.8gMHz would fit 525 lines, and %.8gMHz 625 lines",
                                     fitting_mhz(samples, false), fitting_mhz(samples, true));
  video_warn(config, self->path,
             "at %.8gMHz its lines last %.1f us, which is implausible; a rate of %s", rate / 1e6,
             1e6 / line_hz, advice);
  free(advice);
}

static bool has_625_lines(const sync_survey *found, double clock_hz) {
  if (found->lines || !found->line_ticks) return found->lines == 625;
  return clock_hz / found->line_ticks <
         (video_raster_of(false)->line_hz + video_raster_of(true)->line_hz) / 2;
}

// With no sync to go by, the signal's range becomes that of video, or of chroma.
static void fit_range(playback *self, bool chroma_only) {
  float low = INFINITY;
  float high = -INFINITY;
  for (size_t i = 0; i < self->held_count; i++) {
    if (self->held[i] < low) low = self->held[i];
    if (self->held[i] > high) high = self->held[i];
  }
  const video_levels *levels = &self->feed.levels;
  const float range = levels->sync + (chroma_only ? levels->sync : levels->white);
  const bool still = high - low < 1e-12F;
  self->gain = still ? 1 : range / (high - low);
  self->offset = levels->blank - (still ? 0 : levels->sync) - low * self->gain;
}

static void set_levels(playback *self, const video_config *config, video_scaling scaling,
                       const sync_survey *found) {
  video_levels *levels = &self->feed.levels;
  *levels = video_levels_of(config, self->feed.raster);
  if (scaling != VIDEO_AUTO) {
    self->gain = scaling == VIDEO_VOLTS ? (float)(1 / VIDEO_VOLTS_PER_CODE) : 1;
    if (!found->line_ticks) return;
    levels->blank = found->blank * self->gain;
    levels->sync = (found->blank - found->tip) * self->gain;
    levels->white = levels->sync * (float)self->feed.raster->white;
  } else if (found->line_ticks) {
    self->gain = levels->sync / (found->blank - found->tip);
    self->offset = levels->blank - found->blank * self->gain;
  } else {
    fit_range(self, config->chroma_only);
  }
}

static void report(const playback *self, const video_config *config, const sync_survey *found) {
  if (config->chroma_only) return;
  if (!found->line_ticks) {
    video_warn(config, self->path,
               "no sync in the first %.3g ms; check the sample format and rate, and that sync "
               "points down",
               (double)self->held_count / config->clock_hz * 1e3);
    return;
  }
  check_rate(self, config, found);
  const video_levels *levels = &self->feed.levels;
  if (levels->blank > VIDEO_TOP_CODE || levels->blank < 1 || levels->sync < 4)
    video_warn(config, self->path,
               "sync runs from code %.4g to %.4g, but the pins take 0 to %d; try auto levels",
               levels->blank - levels->sync, levels->blank, VIDEO_TOP_CODE);
}

video_feed *playback_open(const video_config *config, const video_settings *settings, fault *why) {
  playback *self = memory_zeroed(1, sizeof *self);
  self->feed = (video_feed){.fill = fill, .close = close_playback};
  memcpy(self->path, settings->path, sizeof self->path);
  const recording_options options = {settings->format, settings->rate_hz, config->clock_hz,
                                     settings->channel};
  self->file = recording_open(self->path, &options, why);
  if (self->file) self->resampled = resampler_open(self->file, config->clock_hz, why);
  sync_survey found;
  if (!self->resampled || !seek_sync(self, config, &found, why)) {
    close_playback(&self->feed);
    return NULL;
  }
  const bool lines625 = has_625_lines(&found, config->clock_hz);
  self->feed.raster = video_raster_of(lines625);
  set_levels(self, config, settings->scaling, &found);
  self->config = *config;
  pass_on_note(self);
  report(self, config, &found);
  // The line log has room only for lines of about the usual length.
  const double nominal = config->clock_hz / self->feed.raster->line_hz;
  const double line_ticks =
      fabs(found.line_ticks / nominal - 1) < 0.05 ? found.line_ticks : nominal;
  self->finder = line_finder_make(config->clock_hz, self->feed.levels, line_ticks, lines625);
  return &self->feed;
}
