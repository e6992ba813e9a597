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
  double first_line, last_line;
  bool clamped;  // the means are heights above the sync tip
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

// To the next pulse, or to the one after it if the next is close enough to be this one's echo.
static double gap_after(const trace *self, size_t i) {
  const pulse *at = &self->pulses[i];
  const bool echo = i + 2 < self->pulse_count && at[1].fall - at->fall < 5 * (at->rise - at->fall);
  return at[1 + echo].fall - at->fall;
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
  // Only a pulse with the proportions of a line sync has a say: copy protection may outnumber them.
  size_t votes = 0;
  for (size_t i = 0; i < gaps; i++) {
    self->period = gap_after(self, i);
    if (kind_at(self, i) == PULSE_LINE) self->scratch[votes++] = (float)self->period;
  }
  if (!votes) return 0;
  self->period = median(self->scratch, votes);
  double covered = 0;
  size_t lines = 0;
  for (size_t i = 0; i < gaps; i++) {
    if (!is_line(self, i)) continue;
    covered += gap_after(self, i);
    if (!lines++) self->first_line = self->pulses[i].fall;
    self->last_line = self->pulses[i].fall;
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

// Takes hum, drift and tilt out of the means, as a clamp does: the tip is followed down at once,
// but up only if it stays there for longer than a noise bar.
static void clamp(trace *self) {
  enum { BLOCK = 256, HOLD = 33 };  // a little over a line; blocks
  const size_t blocks = (self->count + BLOCK - 1) / BLOCK;
  if (blocks < HOLD) return;
  float *tips = self->scratch, *held = tips + blocks;
  for (size_t i = 0; i < blocks; i++) {
    tips[i] = INFINITY;
    held[i] = -INFINITY;
  }
  for (size_t i = 0; i < self->count; i++) tips[i / BLOCK] = fminf(tips[i / BLOCK], self->means[i]);
  for (size_t first = 0; first + HOLD <= blocks; first++) {
    float least = INFINITY;
    for (size_t i = first; i < first + HOLD; i++) least = fminf(least, tips[i]);
    for (size_t i = first; i < first + HOLD; i++) held[i] = fmaxf(held[i], least);
  }
  for (size_t i = 0; i < self->count; i++) self->means[i] -= held[i / BLOCK];
  self->clamped = true;
}

// An echo may spoil the depth below the porch, or the height of either edge, but seldom two.
static void allow_for_echo(const trace *self, sync_survey *found) {
  const float front = level_between(self, -1.1, -0.4), depth = found->blank - found->tip;
  float votes[] = {depth, front - level_between(self, 0.4, 1.1),
                   level_between(self, 4.95, 5.65) - level_between(self, 3.6, 4.3)};
  const float agreed = median(votes, COUNT_OF(votes));
  if (agreed > 1.1F * depth) found->blank = found->tip + agreed;
}

// Returns the share of the stretch that whole lines cover; 0 if they are too few to be sync.
static double measure(trace *self, sync_survey *found) {
  // Sync is the lowest 7% of the signal, and from 22% to all of its range.
  static const float shares[] = {0.14F, 0.25F, 0.5F, 0.08F};
  enum { THINNING = 7 };
  const size_t kept = self->count / THINNING;
  if (!kept) return 0;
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
  // Dropouts and noise bars leave fewer lines, but all through the stretch.
  const double count = (double)self->count;
  if (most < count / 8) return 0;
  slice(self, lowest, best);
  if (most < count / 2 && self->last_line - self->first_line < count * 3 / 4) return 0;
  // A second pass, at the 50% level, times the gates from the true edge.
  float tip = lowest;
  for (unsigned pass = 0; pass < 2 && slice(self, tip, best) >= most / 2; pass++) {
    found->tip = level_between(self, 0.7, 4.0);
    found->blank = level_between(self, 5.2, 8.8);
    allow_for_echo(self, found);
    found->line_ticks = self->period;
    found->lines = lines_by_broad_pulses(self);
    tip = self->clamped ? lowest : found->tip;
    best = self->clamped ? tip + (found->blank - found->tip) / 2 : (tip + found->blank) / 2;
  }
  return found->blank > found->tip ? most / count : 0;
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
  double covered = measure(&self, found);
  if (covered < 0.9) {
    sync_survey steadier = {0};
    clamp(&self);
    const double more = measure(&self, &steadier);
    if (more > covered + 0.05) {
      *found = steadier;
      covered = more;
    }
  }
  found->line_ticks *= smooth.stride;
  free(self.means);
  free(self.pulses);
  free(self.scratch);
  return covered > 0;
}
