// SPDX-License-Identifier: MIT
// Draws the picture of a mismatch: the RTL's screen beside the model's, with the spot marked on
// both and magnified below.
#ifndef SIM_WAVE_SPOT_H
#define SIM_WAVE_SPOT_H

#include "sim/base/png_file.h"

typedef struct {
  const picture *rtl, *model;
  const char *caption;  // ASCII
  bool located;         // the tick has a place in the frame
  bool rtl_lost;        // but the TV cannot find that frame in the RTL's signal
  int x, y;             // beyond the edge, if it is in blanking
} spot_scene;

// The caller frees `rgb`.
picture spot_draw(const spot_scene *scene);

#endif
