// SPDX-License-Identifier: MIT
// A PNG picture, fitted into a 4:3 frame and limited to the bandwidth of television.
#ifndef SIM_VIDEO_STILL_H
#define SIM_VIDEO_STILL_H

#include "sim/video/scene.h"

typedef struct {
  float y, u, v;
} yuv;

static inline yuv yuv_of(float red, float green, float blue) {
  const float y = VIDEO_Y_OF_RED * red + VIDEO_Y_OF_GREEN * green + VIDEO_Y_OF_BLUE * blue;
  return (yuv){y, VIDEO_U_SCALE * (blue - y), VIDEO_V_SCALE * (red - y)};
}

typedef struct still still;

// NULL on a fault. The caller frees the result with free().
still *still_open(const char *path, const video_raster *raster, fault *why);
// Draws a row with white at `range`, faded in and out over `edge` seconds.
void still_draw(const still *self, const scene_line *line, float range, double edge);

#endif
