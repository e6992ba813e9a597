// SPDX-License-Identifier: MIT
// Sines on the subcarrier.
#include "c_model/video/subcarrier.h"

enum { STEPS = 64 };

// round(128 + 128 * sin(2 * pi * i / 64))
static const uint16_t SINE[STEPS] = {
    128, 141, 153, 165, 177, 188, 199, 209, 219, 227, 234, 241, 246, 250, 254, 255,  //
    256, 255, 254, 250, 246, 241, 234, 227, 219, 209, 199, 188, 177, 165, 153, 141,  //
    128, 115, 103, 91,  79,  68,  57,  47,  37,  29,  22,  15,  10,  6,   2,   1,    //
    0,   1,   2,   6,   10,  15,  22,  29,  37,  47,  57,  68,  79,  91,  103, 115,
};

void lc747_subcarrier_draw(lc747_subcarrier subcarrier, int degrees, lc747_swing swing,
                           uint16_t *out, size_t ticks) {
  uint32_t phase = subcarrier.phase + (uint32_t)(degrees / 45 * (LC747_TURN / 8));
  for (size_t i = 0; i < ticks; i++, phase += subcarrier.step)
    out[i] = lc747_swing_at(swing, SINE[phase / (LC747_TURN / STEPS) % STEPS]);
}
