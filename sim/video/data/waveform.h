// SPDX-License-Identifier: MIT
// Draws one line of a data service.
#ifndef SIM_VIDEO_DATA_WAVEFORM_H
#define SIM_VIDEO_DATA_WAVEFORM_H

#include "sim/video/canvas.h"
#include "sim/video/data/service.h"

typedef struct {
  float blank;     // in codes
  float white;     // above blanking, times the data level
  double line_hz;  // of the standard
  double offset;   // seconds
  double rate;     // as a share of the nominal bit rate; the first edge stays in place
  double stretch;  // of the line, as a share of its length
  double run_in;   // seconds by which a caption's run-in is late
} waveform_style;

// The canvas's origin is the line's sync. What the line held in the service's place is wiped.
void waveform_draw(const canvas *on, service_id service, const uint8_t *item,
                   const waveform_style *style);

#endif
