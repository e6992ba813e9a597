// SPDX-License-Identifier: MIT
// Independent draws at 10 MHz are white to 5 MHz. A windowed sinc carries them to the clock.
#include "sim/video/noise.h"

#include <math.h>

static const double DRAW_HZ = 10e6;
enum { PHASES = 1 << NOISE_PHASE_BITS, CHUNK = 4096 };

// The output function of SplitMix64.
uint64_t noise_bits(uint32_t seed, uint32_t index) {
  uint64_t bits = (((uint64_t)seed << 32 | index) + 1) * 0x9E3779B97F4A7C15U;
  bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
  return bits ^ bits >> 31;
}

void noise_init(noise *self, double clock_hz) {
  self->step = (uint64_t)llround(ldexp(DRAW_HZ / clock_hz, 32));
  for (size_t phase = 0; phase < PHASES; phase++) {
    float *taps = self->taps[phase];
    double power = 0;
    for (size_t i = 0; i < NOISE_TAPS; i++) {
      const double x = M_PI * ((double)i + 1 - NOISE_TAPS / 2.0 - ((double)phase + 0.5) / PHASES);
      taps[i] = (float)(sin(x) / x * cos(x / NOISE_TAPS));
      power += (double)taps[i] * taps[i];
    }
    for (size_t i = 0; i < NOISE_TAPS; i++) taps[i] /= (float)sqrt(power);
  }
}

// Two draws, by the method of Box and Muller.
static void draw_pair(uint64_t bits, float *pair) {
  const float radius = sqrtf(-2 * logf(((float)(bits >> 32) + 1) * 0x1p-32F));
  const float angle = (float)(uint32_t)bits * 0x1p-31F * (float)M_PI;
  pair[0] = radius * cosf(angle);
  pair[1] = radius * sinf(angle);
}

static float dot(const float *a, const float *b) {
  enum { WIDTH = 4 };
  float sums[WIDTH] = {0};
  for (size_t at = 0; at < NOISE_TAPS / 4; at += WIDTH)
    for (size_t i = 0; i < WIDTH; i++) {
      const float *x = a + 4 * at + i;
      const float *y = b + 4 * at + i;
      sums[i] += (x[0] * y[0] + x[4] * y[4]) + (x[8] * y[8] + x[12] * y[12]);
    }
  return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

static void add_chunk(const noise *self, uint32_t seed, float rms, uint64_t tick, float *samples,
                      size_t count) {
  float draws[CHUNK / 2 + NOISE_TAPS + 4] = {0};  // the clock is over twice DRAW_HZ
  const uint32_t first_pair = (uint32_t)(tick * self->step >> 33);
  uint64_t place = tick * self->step - ((uint64_t)first_pair << 33);
  const size_t wanted = (size_t)((place + count * self->step) >> 32) + NOISE_TAPS;
  for (size_t i = 0; i < wanted; i += 2)
    draw_pair(noise_bits(seed, (first_pair + (uint32_t)i / 2) & INT32_MAX), draws + i);
  for (size_t i = 0; i < count; i++, place += self->step)
    samples[i] +=
        rms * dot(self->taps[(uint32_t)place >> (32 - NOISE_PHASE_BITS)], draws + (place >> 32));
}

void noise_add(const noise *self, uint32_t seed, float rms, uint64_t tick, float *samples,
               size_t count) {
  for (size_t at = 0; at < count; at += CHUNK)
    add_chunk(self, seed, rms, tick + at, samples + at, count - at < CHUNK ? count - at : CHUNK);
}
