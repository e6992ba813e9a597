// SPDX-License-Identifier: MIT
// The library's TV.
#include <stdlib.h>

#include "sim/base/memory.h"
#include "tb/bench/library/handles.h"

lc747_tv *lc747_bench_tv(lc747_bench *self) {
  return &self->tv;
}

lc747_tv *lc747_tv_new(uint32_t clock_hz) {
  if (!clock_hz) clock_hz = LC747_CLOCK_DEFAULT_HZ;
  if (clock_hz < LC747_CLOCK_MIN_HZ || clock_hz > LC747_CLOCK_MAX_HZ) return NULL;
  lc747_tv *self = memory_zeroed(1, sizeof *self);
  self->set = tv_create(clock_hz);
  return self;
}

void lc747_tv_free(lc747_tv *self) {
  if (self) tv_destroy(self->set);
  free(self);
}

void lc747_tv_feed(lc747_tv *self, const uint16_t *codes, size_t count) {
  tv_feed(self->set, codes, count);
}

static lc747_frame public_frame(const tv_frame *frame) {
  return (lc747_frame){.width = frame->image.width,
                       .height = frame->image.height,
                       .rgb = frame->image.rgb,
                       .signal = frame->signal,
                       .interlaced = frame->interlaced,
                       .colour = frame->colour,
                       .first_tick = frame->first_tick,
                       .last_tick = frame->last_tick,
                       .description = frame->description};
}

const lc747_frame *lc747_tv_frame(lc747_tv *self) {
  self->frame = public_frame(tv_last_frame(self->set));
  return &self->frame;
}

static void deliver(void *context, const tv_frame *frame) {
  const lc747_tv *self = context;
  const lc747_frame shown = public_frame(frame);
  self->on_frame(self->context, &shown);
}

void lc747_tv_on_frame(lc747_tv *self, lc747_on_frame call, void *context) {
  self->on_frame = call;
  self->context = context;
  tv_watch(self->set, call ? deliver : NULL, self);
}

lc747_failure lc747_frame_save(const lc747_frame *frame, const char *path, char *error,
                               size_t error_size) {
  IN_C_LOCALE;
  const picture image = {frame->width, frame->height, (uint8_t *)frame->rgb};
  file_roles files = {0};
  fault why;
  const bool saved = file_roles_snapshot(&files, path, &why) && png_file_write(path, &image, &why);
  file_roles_free(&files);
  snprintf(error, error_size, "%s", saved ? "" : why.text);
  return saved ? LC747_NO_FAILURE : (lc747_failure)why.status;
}
