// SPDX-License-Identifier: MIT
// A stretch of samples on which pulses with raised-cosine edges are drawn, at any fraction of a
// tick. A sample's value depends on its tick alone, never on where the stretch begins.
#ifndef SIM_VIDEO_CANVAS_H
#define SIM_VIDEO_CANVAS_H

#include <stddef.h>
#include <stdint.h>

// Hot loops work on this many samples at once, so that the compiler makes vector code at -O2.
enum { LANES = 8 };

typedef struct {
  float *samples;
  size_t count;
  int64_t first;  // the tick of samples[0]
  double origin;  // the tick from which times count
  double clock_hz;
} canvas;

// In seconds. `from` and `to` are the 50% points, and `edge` is the whole length of each edge.
typedef struct {
  double from;
  double to;
  double edge;
} canvas_span;

// The whole length of an edge that takes `rise` from 10% to 90%.
#define EDGE_OF_RISE(rise) ((rise) / 0.5903)

void canvas_add(const canvas *on, canvas_span span, float height);
// Fades from what was there to `level`, and back.
void canvas_cover(const canvas *on, canvas_span span, float level);

// Each sample becomes sample * gain + offset.
void samples_scale(float *samples, size_t count, float gain, float offset);

#endif
