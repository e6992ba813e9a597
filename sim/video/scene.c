// SPDX-License-Identifier: MIT
// The built-in patterns, each a row of equal bars, and PNG pictures.
#include "sim/video/scene.h"

#include <math.h>
#include <stdlib.h>

#include "sim/base/memory.h"
#include "sim/video/still.h"

enum { BARS = 8 };
static const double CHROMA_RISE_S = 400e-9;
// As deep as 100% red and blue reach in PAL, in sync amplitudes below blanking.
static const float CHROMA_DIP = 0.78F;

struct scene {
  const video_raster *raster;
  float black;  // above blanking
  float range;  // from black to white
  unsigned bars;
  yuv colours[BARS];  // 0 is black and 1 is white
  still *picture;     // shown instead of the bars
};

// White, then yellow, cyan, green, magenta, red and blue at 75%, then black.
static yuv colour_bar(unsigned bar) {
  const float level = bar ? 0.75F : 1;
  return yuv_of(bar & 2 ? 0 : level, bar & 4 ? 0 : level, bar & 1 ? 0 : level);
}

static yuv chroma_bar(unsigned bar, float peak) {
  const float angle = 2 * (float)M_PI * (float)bar / BARS;
  return (yuv){0, peak * cosf(angle), peak * sinf(angle)};
}

scene *scene_open(const video_settings *settings, video_levels levels, fault *why) {
  const video_standard *standard = &video_standards[settings->standard];
  scene *self = memory_zeroed(1, sizeof *self);
  self->raster = standard->raster;
  self->black = levels.white * (float)standard->setup;
  self->range = levels.white - self->black;
  if (settings->kind == VIDEO_FILE) {
    self->picture = still_open(settings->path, standard->raster, why);
    if (self->picture) return self;
    free(self);
    return NULL;
  }
  self->bars = settings->pattern == VIDEO_BARS || settings->pattern == VIDEO_CHROMA ? BARS : 1;
  const float peak = (self->black + CHROMA_DIP * levels.sync) / self->range;
  for (unsigned bar = 0; bar < self->bars; bar++)
    self->colours[bar] = settings->pattern == VIDEO_CHROMA  ? chroma_bar(bar, peak)
                         : settings->pattern == VIDEO_BLACK ? (yuv){0, 0, 0}
                                                            : colour_bar(bar);
  return self;
}

void scene_draw(const scene *self, const scene_line *line) {
  const video_raster *raster = self->raster;
  const double luma_edge = EDGE_OF_RISE(raster->sync_edge);
  if (self->picture) still_draw(self->picture, line, self->range, luma_edge);
  canvas_add(&line->y, (canvas_span){line->from, line->to, luma_edge}, self->black);
  const double active = 1 / raster->line_hz - raster->front_porch - raster->picture_start;
  for (unsigned bar = 0; bar < self->bars; bar++) {
    canvas_span span = {fmax(line->from, raster->picture_start + active * bar / self->bars),
                        fmin(line->to, raster->picture_start + active * (bar + 1) / self->bars),
                        luma_edge};
    if (span.to <= span.from) continue;
    canvas_add(&line->y, span, self->colours[bar].y * self->range);
    span.edge = EDGE_OF_RISE(CHROMA_RISE_S);
    canvas_add(&line->u, span, self->colours[bar].u * self->range);
    canvas_add(&line->v, span, self->colours[bar].v * self->range);
  }
}

void scene_close(scene *self) {
  free(self->picture);
  free(self);
}
