// SPDX-License-Identifier: MIT
// Gaussian noise, white to 5 MHz. Its value depends on the seed and the tick alone.
#ifndef SIM_VIDEO_NOISE_H
#define SIM_VIDEO_NOISE_H

#include <stddef.h>
#include <stdint.h>

enum { NOISE_TAPS = 32, NOISE_PHASE_BITS = 7 };

typedef struct {
  uint64_t step;  // draws in a tick, with 32 bits of fraction
  float taps[1 << NOISE_PHASE_BITS][NOISE_TAPS];
} noise;

void noise_init(noise *self, double clock_hz);
void noise_add(const noise *self, uint32_t seed, float rms, uint64_t tick, float *samples,
               size_t count);

// Random bits that depend on these two numbers alone.
uint64_t noise_bits(uint32_t seed, uint32_t index);

#endif
