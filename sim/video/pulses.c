// SPDX-License-Identifier: MIT
// The moving mean, and the widths of sync pulses.
#include "sim/video/pulses.h"

#include <math.h>

smoother smoother_make(double clock_hz, float before) {
  smoother made = {.stride = (unsigned)fmax(round(clock_hz * 0.28e-6), SMOOTHER_LEAST_STRIDE)};
  for (size_t i = 0; i < SMOOTHER_GROUPS; i++) made.groups[i] = before * (float)made.stride;
  return made;
}

size_t smoother_run(smoother *self, const float *samples, size_t count, float *means) {
  smoother now = *self;
  const float scale = 1 / (float)(SMOOTHER_GROUPS * now.stride);
  size_t made = 0;
  for (size_t i = 0; i < count;) {
    const size_t wanted = now.stride - now.filled;
    const size_t taken = count - i < wanted ? count - i : wanted;
    for (const size_t end = i + taken; i < end; i++) now.partial += samples[i];
    now.filled += (unsigned)taken;
    if (taken < wanted) break;
    float sum = now.partial;
    for (size_t group = 1; group < SMOOTHER_GROUPS; group++)
      sum += now.groups[group - 1] = now.groups[group];
    now.groups[SMOOTHER_GROUPS - 1] = now.partial;
    means[made++] = sum * scale;
    now.partial = 0;
    now.filled = 0;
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
