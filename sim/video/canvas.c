// SPDX-License-Identifier: MIT
// Draws shaped pulses.
#include "sim/video/canvas.h"

#include <math.h>
#include <stdbool.h>

// A raised cosine from 0 at x = -1 to 1 at x = 1, good to 1 part in 10000.
static float step(float x) {
  if (x <= -1) return 0;
  if (x >= 1) return 1;
  return 0.5F + x * (0.7853F - x * x * (0.3216F - x * x * 0.0363F));
}

static size_t index_at(const canvas *on, double tick) {
  const int64_t index = (int64_t)ceil(tick) - on->first;
  return index < 0 ? 0 : (size_t)index > on->count ? on->count : (size_t)index;
}

void samples_scale(float *samples, size_t count, float gain, float offset) {
  for (; count >= LANES; count -= LANES, samples += LANES)
    for (size_t i = 0; i < LANES; i++) samples[i] = samples[i] * gain + offset;
  for (size_t i = 0; i < count; i++) samples[i] = samples[i] * gain + offset;
}

static void draw(const canvas *on, canvas_span span, float level, bool cover) {
  const double from = on->origin + span.from * on->clock_hz;
  const double to = on->origin + span.to * on->clock_hz;
  const double reach = span.edge / 2 * on->clock_hz;
  const double slope = 1 / reach;
  const size_t top = index_at(on, from + reach);
  const size_t fall = index_at(on, to - reach);
  const size_t end = index_at(on, to + reach);
  for (size_t i = index_at(on, from - reach); i < end; i++) {
    if (i == top && top < fall) {
      samples_scale(on->samples + top, fall - top, cover ? 0 : 1, level);
      i = fall - 1;
      continue;
    }
    const double tick = (double)(on->first + (int64_t)i);
    const float share = step((float)((tick - from) * slope)) - step((float)((tick - to) * slope));
    on->samples[i] += share * (cover ? level - on->samples[i] : level);
  }
}

void canvas_add(const canvas *on, canvas_span span, float height) {
  if (height != 0) draw(on, span, height, false);
}

void canvas_cover(const canvas *on, canvas_span span, float level) {
  draw(on, span, level, true);
}
