// SPDX-License-Identifier: MIT
// The subcarrier's phase (docs/spec/raster.md) and the sines made from it (docs/spec/mixer.md).
#ifndef LC747_C_MODEL_VIDEO_SUBCARRIER_H
#define LC747_C_MODEL_VIDEO_SUBCARRIER_H

#include <stddef.h>
#include <stdint.h>

#include "c_model/video/levels.h"

enum { LC747_PHASE_BITS = 24, LC747_TURN = 1 << LC747_PHASE_BITS };

typedef enum {
  LC747_FSC_NTSC = 3579545,
  LC747_FSC_PAL_M = 3575611,
  LC747_FSC_PAL_N = 3582056,
  LC747_FSC_443 = 4433619,
} lc747_fsc;

typedef struct {
  uint32_t phase, step;  // in LC747_TURNs; the step is per tick
} lc747_subcarrier;

static inline lc747_subcarrier lc747_subcarrier_after(lc747_subcarrier now, size_t ticks) {
  return (lc747_subcarrier){(now.phase + now.step * (uint32_t)ticks) % LC747_TURN, now.step};
}

// Writes `wave`, leading the subcarrier by `degrees`, a multiple of 45 of either sign. `out` needs
// the room that base/samples.h asks for.
void lc747_subcarrier_draw(lc747_subcarrier subcarrier, int degrees, const lc747_wave *wave,
                           uint16_t *out, size_t ticks);

#endif
