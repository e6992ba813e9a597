// SPDX-License-Identifier: MIT
// What the encoder shows between the porches: a built-in pattern or a PNG picture, as Y, U and V in
// codes above blanking.
#ifndef SIM_VIDEO_SCENE_H
#define SIM_VIDEO_SCENE_H

#include "sim/video/canvas.h"
#include "sim/video/feed.h"

typedef struct {
  canvas y, u, v;   // times count from sync; the picture's part is all 0
  double from, to;  // the part of the line that shows picture
  unsigned row;     // of the interlaced frame; row 0 is the half-line at the top
} scene_line;

typedef struct scene scene;

scene *scene_open(const video_settings *settings, video_levels levels, fault *why);
void scene_draw(const scene *self, const scene_line *line);
void scene_close(scene *self);

#endif
