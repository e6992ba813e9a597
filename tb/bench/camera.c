// SPDX-License-Identifier: MIT
#include "tb/bench/camera.h"

static bool feed(void *context, const bench_block *block, fault *why) {
  (void)why;
  tv_feed(context, block->pins.cvout, block->count);
  return true;
}

void camera_open(camera *self, bench *on) {
  *self = (camera){on, tv_create(on->config.clock_hz)};
}

void camera_attach(camera *self, bench *to) {
  camera_open(self, to);
  bench_listen(to, (bench_listener){.context = self->tv, .ran = feed});
}

void camera_free(camera *self) {
  if (self->tv) tv_destroy(self->tv);
  self->tv = NULL;
}

static bool write_frame(camera *self, const tv_frame *frame, const char *path, fault *why) {
  if (!frame->signal)
    findings_add(&self->bench->findings, "no-signal", self->bench->now,
                 "%s shows no picture: cvout had no sync for a whole frame; give --video, or set "
                 "INT=1",
                 path);
  return png_file_write(path, &frame->image, why);
}

static const char *why_no_frame(const camera *self) {
  const double two_lines_s = 128e-6;
  const double seconds = (double)self->bench->now / self->bench->config.clock_hz;
  if (seconds > two_lines_s && !tv_has_sync(self->tv))
    return "cvout had no sync; give --video, or set INT=1";
  const bool early = self->bench->now - self->bench->last_change <
                     ticks_at_least(TV_CAPTURE_LIMIT_MS * 1e-3, self->bench->config.clock_hz);
  return early ? "the run stopped before a whole frame" : "cvout's sync never made a whole frame";
}

bool camera_snap_last(camera *self, const char *path, fault *why) {
  const tv_frame *frame = tv_last_frame(self->tv);
  if (frame->signal) return png_file_write(path, &frame->image, why);
  findings_add(&self->bench->findings, "file-not-written", self->bench->now,
               "%s: not written, as %s", path, why_no_frame(self));
  return true;
}

bool camera_snap(camera *self, uint64_t since, const char *path, fault *why) {
  const tv_frame *frame = since < self->bench->now ? tv_last_frame(self->tv) : NULL;
  if (frame && frame->signal && frame->first_tick >= since)
    return write_frame(self, frame, path, why);
  tv_capture_begin(self->tv);
  for (uint64_t ticks = 0; (ticks = tv_capture_wanted(self->tv));)
    if (!bench_run(self->bench, ticks, why)) return false;
  frame = tv_capture_frame(self->tv);
  if (!frame->signal) frame = tv_last_frame(self->tv);
  if (frame->signal && frame->first_tick < since)
    findings_add(&self->bench->findings, "early-picture", self->bench->now,
                 "%s shows an earlier frame: the signal ended before another was whole", path);
  return write_frame(self, frame, path, why);
}
