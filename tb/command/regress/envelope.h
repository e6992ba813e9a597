// SPDX-License-Identifier: MIT
// What the two halves of the monitor's episode share.
#ifndef TB_COMMAND_REGRESS_ENVELOPE_H
#define TB_COMMAND_REGRESS_ENVELOPE_H

#include "tb/command/regress/author.h"

typedef struct {
  int error_ppm;  // of the line's length
  unsigned field_halves;
  bool alone;  // it has a standard raster, and at most one fault
  bool has_bar, switches;
  double next_vsync;  // the tick of its first broad pulse
} envelope_camera;

void draw_raster(author *self, envelope_camera *made);
// Puts new faults in place of all others.
void draw_faults(author *self, envelope_camera *made);

#endif
