// SPDX-License-Identifier: MIT
// Sines on the subcarrier.
#include "c_model/video/subcarrier.h"

#include "c_model/base/samples.h"

void lc747_subcarrier_draw(lc747_subcarrier subcarrier, int degrees, const lc747_wave *wave,
                           uint16_t *out, size_t ticks) {
  enum { SPARE_BITS = 32 - LC747_PHASE_BITS };  // moved to the top, the phase wraps by itself
  const uint32_t step = subcarrier.step << SPARE_BITS;
  uint32_t phase = (subcarrier.phase + (uint32_t)(degrees / 45 * (LC747_TURN / 8))) << SPARE_BITS;
  for (size_t at = 0; at < ticks; at += LC747_GROUP)
    for (size_t i = 0; i < LC747_GROUP; i++, phase += step)
      out[at + i] = wave->codes[phase >> (32 - LC747_WAVE_BITS)];
}
