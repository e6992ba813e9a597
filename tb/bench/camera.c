// SPDX-License-Identifier: MIT
#include "tb/bench/camera.h"

static bool feed(void *context, const bench_block *block, fault *why) {
  (void)why;
  tv_feed(context, block->pins.cvout, block->count);
  return true;
}

static bool see_input(void *context, const bench_block *block, fault *why) {
  (void)why;
  input_watch_see(context, block);
  return true;
}

void camera_open(camera *self, bench *on) {
  *self = (camera){.bench = on, .tv = tv_create(on->config.clock_hz)};
  input_watch_open(&self->input, on, BENCH_CVIN);
  bench_listen(on, (bench_listener){.context = &self->input, .ran = see_input});
}

void camera_attach(camera *self, bench *to) {
  camera_open(self, to);
  bench_listen(to, (bench_listener){.context = self->tv, .ran = feed});
}

void camera_free(camera *self) {
  if (self->tv) tv_destroy(self->tv);
  self->tv = NULL;
  input_watch_free(&self->input);
}

static const char *why_no_frame(const camera *self, char text[CAUSE_SIZE]) {
  enum { FRAME_MS = 45 };
  const bench *on = self->bench;
  const bool internal = lc747_register(on->chip, "INT");
  const char *cause = mute_cause(on->chip);
  if (!cause && !internal) cause = input_watch_cause(&self->input, text);
  if (cause) return cause;
  const uint64_t steady = on->now - on->last_change;
  const tv_sync sync = tv_recent_sync(self->tv, FRAME_MS);
  if (sync != TV_FULL_SYNC && steady >= ticks_at_least(FRAME_MS * 1e-3, on->config.clock_hz))
    return internal ? "cvout has no whole sync, though INT is set"
                    : "the video has sync, but it does not reach cvout";
  if (steady < ticks_at_least(TV_CAPTURE_LIMIT_MS * 1e-3, on->config.clock_hz))
    return "the run stopped before a whole frame";
  return "cvout has sync, but never two whole fields in a row of 240 to 330 lines";
}

void camera_note_no_signal(camera *self, const char *path) {
  char text[CAUSE_SIZE];
  findings_add(&self->bench->findings, "no-signal", self->bench->now, "%s shows no picture: %s",
               path, why_no_frame(self, text));
}

static bool write_frame(camera *self, const tv_frame *frame, const char *path, fault *why) {
  if (!frame->signal) camera_note_no_signal(self, path);
  return png_file_write(path, &frame->image, why);
}

bool camera_snap_last(camera *self, const char *path, fault *why) {
  const tv_frame *frame = tv_last_frame(self->tv);
  if (frame->signal) return png_file_write(path, &frame->image, why);
  char text[CAUSE_SIZE];
  findings_add(&self->bench->findings, "file-not-written", self->bench->now,
               "%s: not written, as %s", path, why_no_frame(self, text));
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
  char text[CAUSE_SIZE];
  if (frame->signal && frame->first_tick < since)
    findings_add(&self->bench->findings, "early-picture", self->bench->now,
                 "%s shows an earlier frame: %s", path, why_no_frame(self, text));
  return write_frame(self, frame, path, why);
}
