// SPDX-License-Identifier: MIT
// Tries slice levels above the signal's floor, and keeps the one that shows the most lines.
#include "sim/video/survey.h"

#include <math.h>
#include <stdlib.h>

#include "sim/base/memory.h"
#include "sim/video/pulses.h"

typedef struct {
  const float *samples;
  smoother smooth;
  float *means;
  size_t count;
  pulse *pulses;
  size_t pulse_count;
  float *scratch;  // room for `count`
  double period;   // of lines, in means
} trace;

static int by_value(const void *a, const void *b) {
  const float left = *(const float *)a;
  const float right = *(const float *)b;
  return (left > right) - (left < right);
}

static float median(float *values, size_t count) {
  qsort(values, count, sizeof *values, by_value);
  return values[count / 2];
}

// As safe from stray values as a median, and steadier in noise.
static float middle_half_mean(float *values, size_t count) {
  qsort(values, count, sizeof *values, by_value);
  const size_t trimmed = count / 4;
  double sum = 0;
  for (size_t i = trimmed; i < count - trimmed; i++) sum += values[i];
  return (float)(sum / (double)(count - 2 * trimmed));
}

static pulse_kind kind_at(const trace *self, size_t i) {
  return pulse_kind_of((self->pulses[i].rise - self->pulses[i].fall) / self->period);
}

static double gap_after(const trace *self, size_t i) {
  return self->pulses[i + 1].fall - self->pulses[i].fall;
}

static bool is_line(const trace *self, size_t i) {
  return kind_at(self, i) == PULSE_LINE && fabs(gap_after(self, i) / self->period - 1) < 0.02;
}

// Returns how many means the whole lines cover.
static double slice(trace *self, float tip, float level) {
  pulse_slicer slicer = {.level = level, .hysteresis = (level - tip) / 4, .previous = level};
  self->pulse_count = 0;
  for (size_t i = 0; i < self->count; i++)
    self->pulse_count += pulse_slice(&slicer, self->means[i], &self->pulses[self->pulse_count]);
  if (self->pulse_count < 3) return 0;
  const size_t gaps = self->pulse_count - 1;
  for (size_t i = 0; i < gaps; i++) self->scratch[i] = (float)gap_after(self, i);
  self->period = median(self->scratch, gaps);
  double covered = 0;
  size_t lines = 0;
  for (size_t i = 0; i < gaps; i++) {
    if (!is_line(self, i)) continue;
    covered += gap_after(self, i);
    lines++;
  }
  if (lines < 2) return 0;
  self->period = covered / (double)lines;
  return covered;
}

// The usual level between two times, in microseconds of a 64 us line. A Hann window keeps
// the burst out of it. It reads the samples, because burst aliases in the means.
static float level_between(const trace *self, double from_us, double to_us) {
  size_t lines = 0;
  for (size_t i = 0; i + 1 < self->pulse_count; i++) {
    if (!is_line(self, i)) continue;
    const double from =
        smoother_tick(&self->smooth, self->pulses[i].fall + self->period * from_us / 64);
    const double length = self->period * self->smooth.stride * (to_us - from_us) / 64;
    double sum = 0;
    double weights = 0;
    for (size_t at = (size_t)fmax(ceil(from), 0); (double)at < from + length; at++) {
      const double weight = pow(sin(M_PI * ((double)at - from) / length), 2);
      sum += weight * self->samples[at];
      weights += weight;
    }
    if (weights > 0) self->scratch[lines++] = (float)(sum / weights);
  }
  return lines ? middle_half_mean(self->scratch, lines) : 0;
}

static unsigned lines_by_broad_pulses(const trace *self) {
  size_t run = 0;
  for (size_t i = 0; i < self->pulse_count; i++) {
    if (kind_at(self, i) == PULSE_BROAD) {
      run++;
      continue;
    }
    const bool whole = run < i;
    if (run == 6) return 525;
    if (run == 5 && whole) return 625;
    run = 0;
  }
  return 0;
}

static bool measure(trace *self, sync_survey *found) {
  // Sync is the lowest 7% of the signal, and from 22% to all of its range.
  static const float shares[] = {0.14F, 0.25F, 0.5F, 0.08F};
  enum { THINNING = 7 };
  const size_t kept = self->count / THINNING;
  if (!kept) return false;
  for (size_t i = 0; i < kept; i++) self->scratch[i] = self->means[i * THINNING];
  qsort(self->scratch, kept, sizeof(float), by_value);
  const float lowest = self->scratch[kept * 3 / 100];
  const float range = self->scratch[kept * 98 / 100] - lowest;
  double most = 0;
  float best = 0;
  for (size_t i = 0; i < COUNT_OF(shares) && range > 0; i++) {
    const double covered = slice(self, lowest, lowest + shares[i] * range);
    if (covered <= most) continue;
    most = covered;
    best = lowest + shares[i] * range;
  }
  if (most < (double)self->count / 2) return false;
  // A second pass, at the 50% level, times the gates from the true edge.
  float tip = lowest;
  for (unsigned pass = 0; pass < 2 && slice(self, tip, best) >= most / 2; pass++) {
    found->tip = tip = level_between(self, 0.7, 4.0);
    found->blank = level_between(self, 5.2, 8.8);
    found->line_ticks = self->period;
    found->lines = lines_by_broad_pulses(self);
    best = (found->tip + found->blank) / 2;
  }
  return found->blank > found->tip;
}

bool survey_sync(const float *samples, size_t count, double clock_hz, sync_survey *found) {
  *found = (sync_survey){0};
  if (!count) return false;
  smoother smooth = smoother_make(clock_hz, samples[0]);
  const size_t room = count / smooth.stride + 1;
  trace self = {.samples = samples,
                .smooth = smooth,
                .means = memory_zeroed(room, sizeof(float)),
                .pulses = memory_zeroed(room / 2 + 1, sizeof(pulse)),
                .scratch = memory_zeroed(room, sizeof(float))};
  self.count = smoother_run(&smooth, samples, count, self.means);
  const bool good = measure(&self, found);
  found->line_ticks *= smooth.stride;
  free(self.means);
  free(self.pulses);
  free(self.scratch);
  return good;
}
