// SPDX-License-Identifier: MIT
// The moving mean, and the widths of sync pulses.
#include "sim/video/pulses.h"

#include <math.h>
#include <string.h>

enum { GROUPS_AT_ONCE = 4 };

smoother smoother_make(double clock_hz, float before) {
  smoother made = {.stride = (unsigned)fmax(round(clock_hz * 0.28e-6), SMOOTHER_LEAST_STRIDE)};
  for (size_t i = 0; i < SMOOTHER_GROUPS; i++) made.groups[i] = before * (float)made.stride;
  return made;
}

// Sums GROUPS_AT_ONCE whole groups side by side, which is faster than one after another.
static void sum_whole_groups(const float *restrict samples, size_t stride, float *restrict sums) {
  float running[GROUPS_AT_ONCE] = {0};
  for (size_t i = 0; i < stride; i++)
    for (size_t group = 0; group < GROUPS_AT_ONCE; group++)
      running[group] += samples[group * stride + i];
  memcpy(sums, running, sizeof running);
}

// Returns how many groups the samples complete.
static size_t sum_groups(smoother *self, const float *samples, size_t count, float *sums) {
  const size_t stride = self->stride;
  size_t made = 0;
  for (size_t i = 0; i < count;) {
    if (!self->filled && count - i >= GROUPS_AT_ONCE * stride) {
      sum_whole_groups(samples + i, stride, sums + made);
      i += GROUPS_AT_ONCE * stride;
      made += GROUPS_AT_ONCE;
      continue;
    }
    self->partial += samples[i++];
    if (++self->filled < stride) continue;
    sums[made++] = self->partial;
    self->partial = 0;
    self->filled = 0;
  }
  return made;
}

size_t smoother_run(smoother *self, const float *samples, size_t count, float *means) {
  const size_t made = sum_groups(self, samples, count, means);
  const float scale = 1 / (float)(SMOOTHER_GROUPS * self->stride);
  smoother now = *self;
  for (size_t i = 0; i < made; i++) {
    float sum = means[i];
    for (size_t group = 1; group < SMOOTHER_GROUPS; group++)
      sum += now.groups[group - 1] = now.groups[group];
    now.groups[SMOOTHER_GROUPS - 1] = means[i];
    means[i] = sum * scale;
  }
  *self = now;
  return made;
}

double smoother_tick(const smoother *self, double index) {
  return (index + 1 - SMOOTHER_GROUPS / 2.0) * self->stride - 0.5;
}

// Nominally 3.7%, 7.4% and 43%.
pulse_kind pulse_kind_of(double share) {
  if (share > 0.25) return PULSE_BROAD;
  if (share > 0.095 || share < 0.02) return PULSE_OTHER;
  return share > 0.055 ? PULSE_LINE : PULSE_EQUALISING;
}
