// SPDX-License-Identifier: MIT
// Level faults, noise, spikes, dropped sync and the head switch.
#include "sim/video/faults.h"

#include <math.h>
#include <string.h>

static const double DEFAULTS[VIDEO_KNOB_COUNT] = {
    [VIDEO_GAIN] = 1,
    [VIDEO_DRIFT_RATE] = 1,
    [VIDEO_HUM_RATE] = 50,
    [VIDEO_SEED] = 1,
    [VIDEO_DATA_LEVEL] = 1,
    [VIDEO_ECHO_DELAY] = 12e-6,
    [VIDEO_PROTECT_LEVEL] = 1.14,
    [VIDEO_PROTECT_DEPTH] = 0.8,
    [VIDEO_EQUALISING] = 1,
    [VIDEO_NOISE_BAR_LINE] = 100,
    [VIDEO_BLANK_LINE] = 120,
};
static const double COMPARATOR_MEAN_S = 0.5e-6;
static const double SPIKE_S = 0.5e-6;
static const double SPIKE_EDGE_S = 0.1e-6;
// From the front porch to just before the burst.
static const canvas_span SYNC_PULSE = {-0.55e-6, 5.1e-6, 0.1e-6};
// The heads switch in the middle of the line that begins 7 lines before the first field's end.
enum { SWITCH_LINE_525 = 256, SWITCH_LINE_625 = 306 };
static const double SWITCH_S = 32e-6;
static const double COUPLED_MEAN = 0.35;  // where the signal's mean settles, as a share of white
enum { SHIFT_STRIDE = 64 };               // ticks for which drift and hum hold their value

void faults_init(video_faults *self, double clock_hz) {
  memcpy(self->knob, DEFAULTS, sizeof DEFAULTS);
  self->clock_hz = clock_hz;
  noise_init(&self->noise, clock_hz);
}

static int64_t switch_tick(const video_faults *self, const video_line *line) {
  return (int64_t)(line->start + SWITCH_S * self->clock_hz);
}

// Head switches up to a tick of the feed. `next` becomes the tick at which that may change.
static uint32_t switches_at(const video_faults *self, const line_log *log, int64_t position,
                            int64_t *next) {
  *next = INT64_MAX;
  if (log->first == log->end) return self->switches_before;
  uint64_t n = log->first;
  while (n + 1 < log->end && switch_tick(self, line_log_at(log, n + 1)) <= position) n++;
  if (n + 1 < log->end) *next = switch_tick(self, line_log_at(log, n + 1));
  const video_line *line = line_log_at(log, n);
  // Before a file's first vertical sync, its switch counts as passed.
  const int switch_line =
      (line->lines625 ? SWITCH_LINE_625 : SWITCH_LINE_525) + video_lines_added(line);
  return line->field + (!line->numbered || line->line >= switch_line);
}

// The first vertical sync whose pulses have not begun.
static uint32_t next_vsync(const line_log *log, int64_t position) {
  const video_line *line = line_log_running(log, position);
  return line ? video_vsync_of(line) + 1 : 0;
}

void faults_apply(video_faults *self, const video_settings *settings, uint64_t now,
                  const line_log *log, int64_t position) {
  if (settings->clean) memcpy(self->knob, DEFAULTS, sizeof DEFAULTS);
  int64_t next = 0;
  if (!self->knob[VIDEO_HEADSWITCH] || settings->kind != VIDEO_KEEP) {
    self->switches_before = 1;
    self->switches_before = switches_at(self, log, position, &next);
  }
  if (settings->kind != VIDEO_KEEP) self->knob[VIDEO_LOSE_VSYNC] = 0;
  if (settings->given[VIDEO_LOSE_VSYNC]) self->first_lost = next_vsync(log, position);
  for (size_t i = 0; i < VIDEO_KNOB_COUNT; i++) {
    if (!settings->given[i]) continue;
    self->knob[i] = settings->knob[i];
    self->since[i] = now;
  }
}

int64_t faults_delay(const video_faults *self, const line_log *log, int64_t position,
                     size_t *count) {
  if (!self->knob[VIDEO_HEADSWITCH]) return 0;
  int64_t next = 0;
  const bool late = (switches_at(self, log, position, &next) - self->switches_before) % 2;
  if (next < position + (int64_t)*count) *count = (size_t)(next - position);
  return late ? llround(self->knob[VIDEO_HEADSWITCH] * self->clock_hz) : 0;
}

bool faults_drop_line(const video_faults *self, const video_line *line, uint64_t n) {
  const uint64_t every = (uint64_t)self->knob[VIDEO_DROP];
  return every && line->line_pulse && (n + 1) % every == 0;
}

void faults_drop_sync(const video_faults *self, const video_feed *feed, const line_log *log,
                      canvas on) {
  for (uint64_t n = log->first; self->knob[VIDEO_DROP] && n < log->end; n++) {
    const video_line *line = line_log_at(log, n);
    on.origin = line->start;
    if (faults_drop_line(self, line, n)) canvas_cover(&on, SYNC_PULSE, feed->levels.blank);
  }
}

// Time is cut into equal slots, and each has one spike at a random place.
static void add_spikes(const video_faults *self, const video_feed *feed, canvas on) {
  const double field = feed->raster->lines / 2.0 / feed->raster->line_hz;
  const double slot = field / self->knob[VIDEO_SPIKES];
  const double slot_ticks = slot * on.clock_hz;
  const uint64_t last = (uint64_t)((double)(on.first + (int64_t)on.count) / slot_ticks);
  for (uint64_t n = (uint64_t)fmax((double)on.first / slot_ticks, 0); n <= last; n++) {
    const uint64_t bits = noise_bits(~(uint32_t)self->knob[VIDEO_SEED], (uint32_t)n);
    const double from = SPIKE_EDGE_S + (double)bits * 0x1p-64 * (slot - SPIKE_S - 2 * SPIKE_EDGE_S);
    on.origin = (double)n * slot_ticks;
    canvas_cover(&on, (canvas_span){from, from + SPIKE_S, SPIKE_EDGE_S},
                 feed->levels.blank + (n % 2 ? feed->levels.white : -feed->levels.sync));
  }
}

void faults_drop_out(const video_faults *self, const video_feed *feed, canvas on) {
  if (!self->knob[VIDEO_DROPOUT] || self->knob[VIDEO_DROPOUT_LINE]) return;
  on.origin = (double)self->since[VIDEO_DROPOUT];
  canvas_cover(&on, (canvas_span){0, self->knob[VIDEO_DROPOUT], SPIKE_EDGE_S},
               feed->levels.blank - feed->levels.sync);
}

void faults_disturb(const video_faults *self, const video_feed *feed, canvas on) {
  if (self->knob[VIDEO_SPIKES]) add_spikes(self, feed, on);
  if (self->knob[VIDEO_NOISE])
    noise_add(&self->noise, (uint32_t)self->knob[VIDEO_SEED],
              (float)self->knob[VIDEO_NOISE] * feed->levels.white, (uint64_t)on.first, on.samples,
              on.count);
  const float gain = (float)self->knob[VIDEO_GAIN];
  if (gain != 1) samples_scale(on.samples, on.count, gain, feed->levels.blank * (1 - gain));
}

// A mean that is centred on each tick stands in for a board's chroma filter, with no delay.
void faults_compare(const video_faults *self, const video_feed *feed, const uint16_t *seen,
                    size_t count, uint16_t *codes) {
  const long reach = lround(COMPARATOR_MEAN_S / 2 * self->clock_hz);
  const double level = feed->levels.blank - feed->levels.sync / 2 * self->knob[VIDEO_GAIN];
  const long threshold = lround(level * (double)(2 * reach + 1));
  long sum = 0;
  for (long i = -reach; i < reach; i++) sum += seen[i];
  for (size_t i = 0; i < count; i++, seen++) {
    sum += seen[reach];
    codes[i] = sum < threshold ? 0 : VIDEO_TOP_CODE;
    sum -= seen[-reach];
  }
}

void faults_couple(const video_faults *self, const video_feed *feed, canvas on, double *charges) {
  const double rate = 1 / (self->knob[VIDEO_AC] * self->clock_hz);
  const double rest = feed->levels.blank + COUPLED_MEAN * feed->levels.white;
  double charge = charges[0];
  for (size_t i = 0; i < on.count; i++) {
    const double coupled = on.samples[i] - charge;
    charges[i + 1] = charge += (coupled - rest) * rate;
    on.samples[i] = (float)coupled;
  }
}

// A sine that starts from 0 when its size is given.
static double wave(const video_faults *self, video_knob size, video_knob rate, int64_t tick) {
  if (!self->knob[size]) return 0;
  const double seconds = (double)(tick - (int64_t)self->since[size]) / self->clock_hz;
  return self->knob[size] * sin(2 * M_PI * self->knob[rate] * seconds);
}

void faults_shift(const video_faults *self, canvas on) {
  if (!self->knob[VIDEO_DC] && !self->knob[VIDEO_DRIFT] && !self->knob[VIDEO_HUM]) return;
  for (size_t at = 0; at < on.count;) {
    const int64_t tick = on.first + (int64_t)at;
    const size_t past = (size_t)(tick % SHIFT_STRIDE);
    const size_t count = SHIFT_STRIDE - past < on.count - at ? SHIFT_STRIDE - past : on.count - at;
    const int64_t middle = tick - (int64_t)past + SHIFT_STRIDE / 2;
    const double volts = self->knob[VIDEO_DC] + wave(self, VIDEO_DRIFT, VIDEO_DRIFT_RATE, middle) +
                         wave(self, VIDEO_HUM, VIDEO_HUM_RATE, middle) / 2;
    samples_scale(on.samples + at, count, 1, (float)(volts / VIDEO_VOLTS_PER_CODE));
    at += count;
  }
}
