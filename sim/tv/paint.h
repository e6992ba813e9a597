// SPDX-License-Identifier: MIT
// Turns the lines of a frame into RGB pixels.
#ifndef SIM_TV_PAINT_H
#define SIM_TV_PAINT_H

#include "sim/tv/burst.h"

// `rgb` receives scan->width by 2 * scan->rows pixels.
void tv_paint_frame(const tv_tape *tape, const tv_scan *scan, const tv_burst *burst, uint8_t *rgb);

#endif
