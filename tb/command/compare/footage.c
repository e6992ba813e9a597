// SPDX-License-Identifier: MIT
#include "tb/command/compare/footage.h"

#include <math.h>
#include <stdlib.h>

#include "sim/base/memory.h"
#include "sim/base/words.h"
#include "sim/video/survey.h"

enum { FEWEST_LINES = 8, MOST_CHANNELS = 1024 };
static const double PLAUSIBLE_PERIOD = 0.03;  // either side of 64 us

static bool parse(const footage_options *given, recording_options *options, double *from,
                  fault *why) {
  uint64_t channel = 1;
  if (given->format && !recording_format_named(given->format, &options->format, why))
    return fault_locate(why, "--recording-format", 0);
  if (!recording_format_of(given->path, &options->format, why))
    return fault_input(why, given->path, 0,
                       "the name does not tell the format; give --recording-format as u8, s16, "
                       "u16, f32, wav, flac or csv");
  if (given->from && !word_seconds(given->from, from, why)) return fault_locate(why, "--from", 0);
  if (given->rate && !word_hertz(given->rate, "--recording-rate", &options->rate_hz, why))
    return false;
  if (given->channel && !word_number(given->channel, "--channel", MOST_CHANNELS, &channel, why))
    return false;
  if (!channel) return fault_input(why, NULL, 0, "--channel counts from 1");
  options->channel = (unsigned)channel - 1;
  return options->rate_hz || options->format >= RECORDING_WAV ||
         fault_input(why, given->path, 0, "has no sample rate of its own; give --recording-rate");
}

static bool read_samples(footage *self, size_t most, size_t *count, fault *why) {
  if (!resampler_read(self->resampler, self->samples, most, count, why)) return false;
  self->first = self->end;
  self->end += (double)*count;
  return true;
}

static bool skip(footage *self, double seconds, fault *why) {
  size_t count = 1;
  for (const double end = round(seconds * SAMPLE_HZ); count && self->end < end;)
    if (!read_samples(self, (size_t)fmin(end - self->end, STRETCH_SAMPLES), &count, why))
      return false;
  return count || fault_input(why, self->path, 0, "ends after %.3f ms, before the time of --from",
                              self->end * 1e3 / SAMPLE_HZ);
}

static void negate(float *samples, size_t count) {
  for (size_t i = 0; i < count; i++) samples[i] = -samples[i];
}

// How nearly the signal between one sync pulse and the next stays above it: 1 for video the right
// way up. Upside down, a bright patch on each line can pass for sync.
static double uprightness(const float *samples, size_t count, sync_survey *found) {
  if (!survey_sync(samples, count, SAMPLE_HZ, found)) return 0;
  const double middle = (found->tip + found->blank) / 2;
  size_t above = 0;
  for (size_t i = 0; i < count; i++) above += samples[i] > middle;
  return (double)above / (double)count;
}

// Sets the scale, which is negative for a probe or an amplifier that inverts.
static bool find_scale(footage *self, size_t count, fault *why) {
  const size_t surveyed = count < SAMPLE_HZ / 25 ? count : SAMPLE_HZ / 25;
  const double milliseconds = (double)count * 1e3 / SAMPLE_HZ;
  if (count < (size_t)(FEWEST_LINES + 2) * LINE_ROOM)
    return fault_input(why, self->path, 0, "lasts %.3f ms, and at least 0.7 ms is needed",
                       milliseconds);
  sync_survey found;
  double sign = 1;
  if (uprightness(self->samples, surveyed, &found) < 0.7) {
    negate(self->samples, surveyed);
    sign = uprightness(self->samples, surveyed, &found) < 0.7 ? 0 : -1;
    negate(self->samples, surveyed);
  }
  if (!sign)
    return fault_input(
        why, self->path, 0,
        "has no regular sync in its first %.1f ms; check the channel, the format and "
        "the rate, or pass over its start with --from",
        (double)surveyed * 1e3 / SAMPLE_HZ);
  const double share = found.line_ticks / nominal_period(found.lines != 525);
  if (fabs(share - 1) > PLAUSIBLE_PERIOD)
    return fault_input(
        why, self->path, 0,
        "its lines last %.1f us, which is implausible; a rate of about %.3gMHz would "
        "fit, or the chip's crystal may not suit its standard",
        found.line_ticks / SAMPLES_PER_US, recording_rate(self->recording) * share / 1e6);
  self->period = found.line_ticks;
  self->tip = sign * found.tip;
  self->mv_per_unit =
      sign * (self->hints.pedestal_mv - self->hints.sync_mv) / (found.blank - found.tip);
  return true;
}

static void cut(footage *self, size_t count) {
  for (size_t i = 0; i < count; i++)
    self->samples[i] =
        (float)((self->samples[i] - self->tip) * self->mv_per_unit + self->hints.sync_mv);
  stretch_find_lines(&self->now, self->samples, count, self->period, &self->hints);
  if (self->now.count) stretch_find_colour(&self->now, &self->hints);
}

bool footage_open(footage *self, const footage_options *given, const video_hints *hints,
                  fault *why) {
  *self = (footage){.path = given->path, .hints = *hints};
  recording_options options = {0};
  double from = 0;
  size_t count = 0;
  if (!parse(given, &options, &from, why)) return false;
  self->recording = recording_open(given->path, &options, why);
  self->resampler = self->recording ? resampler_open(self->recording, SAMPLE_HZ, why) : NULL;
  if (!self->resampler) return false;
  self->samples = memory_zeroed(STRETCH_SAMPLES, sizeof *self->samples);
  if (!skip(self, from, why) || !read_samples(self, STRETCH_SAMPLES, &count, why) ||
      !find_scale(self, count, why))
    return false;
  cut(self, count);
  return self->now.count >= FEWEST_LINES ||
         fault_input(why, self->path, 0, "has fewer than %d whole lines", FEWEST_LINES);
}

bool footage_next(footage *self, fault *why) {
  size_t count = 0;
  if (!read_samples(self, STRETCH_SAMPLES, &count, why)) return false;
  cut(self, count);
  return true;
}

void footage_close(footage *self) {
  stretch_free(&self->now);
  free(self->samples);
  resampler_close(self->resampler);
  recording_close(self->recording);
}
