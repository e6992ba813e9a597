// SPDX-License-Identifier: MIT
// Lives through a mismatch again on a replica, and on past it.
#include "tb/bench/recorder/post_mortem.h"

#include <assert.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/ticks.h"
#include "sim/tv/tv.h"
#include "sim/wave/spot.h"
#include "tb/bench/recorder/trace.h"

// A TV needs the field before the failing one, and the vertical sync before that.
static const double CVOUT_KEPT_S = 0.045;
// How far to run before asking the TV for the frame: a field and a little, and then in steps.
enum { FIRST_LOOK_MS = 21, NEXT_LOOK_MS = 10, LAST_LOOK_MS = 71 };

struct post_mortem {
  bench *bench;
  history past;
  uint16_t *cvout;  // a ring, by tick
  size_t ring_size;
  uint64_t first_tick;  // at which it was attached
  replica *replica;
  bool unreadable[BENCH_VIDEO_PORTS];
  tv_set *rtl_tv, *model_tv;
  uint64_t tv_start;  // the tick that the sets count from
  bool any_signal;    // the model's cvout has moved since the failing tick
};

static bool keep_cvout(void *context, const stretch *block, fault *why) {
  (void)why;
  post_mortem *self = context;
  const size_t at = block->first_tick % self->ring_size, room = self->ring_size - at;
  const size_t count = block->count < room ? block->count : room;
  memcpy(self->cvout + at, block->pins.cvout, count * sizeof *self->cvout);
  memcpy(self->cvout, block->pins.cvout + count, (block->count - count) * sizeof *self->cvout);
  return true;
}

post_mortem *post_mortem_attach(bench *to) {
  assert(to->config.engines == BENCH_COSIM);
  post_mortem *self = memory_zeroed(1, sizeof *self);
  self->bench = to;
  self->first_tick = to->now;
  self->ring_size = ticks_at_least(CVOUT_KEPT_S, to->config.clock_hz);
  self->cvout = memory_zeroed(self->ring_size, sizeof *self->cvout);
  history_attach(&self->past, to, to->model, keep_cvout, self);
  return self;
}

void post_mortem_free(post_mortem *self) {
  if (!self) return;
  history_stop(&self->past);
  replica_close(self->replica);
  if (self->rtl_tv) tv_destroy(self->rtl_tv);
  if (self->model_tv) tv_destroy(self->model_tv);
  free(self->cvout);
  free(self);
}

// Until the failing tick, both engines gave the same cvout.
static tv_set *tv_up_to_mismatch(const post_mortem *self) {
  tv_set *tv = tv_create(self->bench->config.clock_hz);
  const uint64_t end = self->bench->mismatch.tick;
  for (uint64_t tick = self->tv_start; tick < end;) {
    const size_t at = tick % self->ring_size, room = self->ring_size - at;
    const size_t count = end - tick < room ? end - tick : room;
    tv_feed(tv, self->cvout + at, count);
    tick += count;
  }
  return tv;
}

static bool go_back(post_mortem *self, uint64_t ticks, fault *why) {
  const bench *on = self->bench;
  assert(on->mismatched);
  self->replica = replica_open(on, false, why);
  if (!self->replica) return false;
  const uint64_t tick = mismatch_first_tick(&on->mismatch), lived = on->now - self->first_tick;
  replica_rewind(self->replica, &self->past, tick > ticks ? tick - ticks : 0);
  self->tv_start = on->now - (lived < self->ring_size ? lived : self->ring_size);
  self->rtl_tv = tv_up_to_mismatch(self);
  self->model_tv = tv_up_to_mismatch(self);
  return true;
}

// The replica's next tick, or as many as the video allows before `end`. Video that cannot be read
// is taken as ended, as that must not cost the user the files.
static stretch look_ahead(post_mortem *self, uint64_t end) {
  static const uint16_t no_video[BENCH_BLOCK_TICKS];
  const uint64_t now = self->replica->now;
  if (end - now > BENCH_BLOCK_TICKS) end = now + BENCH_BLOCK_TICKS;
  if (now < self->bench->now) return history_at(&self->past, now, end);
  stretch next = {now, end - now, &self->past.host, {.cvin = no_video, .synin = no_video}};
  for (bench_video_port port = 0; port < BENCH_VIDEO_PORTS; port++) {
    video_source *source = self->bench->video[port];
    video_block samples;
    fault ignored;
    if (!source || self->unreadable[port]) continue;
    if (!video_peek(source, next.count, &samples, &ignored)) {
      self->unreadable[port] = true;
      continue;
    }
    next.count = samples.count;
    if (port == BENCH_CVIN) next.pins.cvin = samples.cvin;
    *(port == BENCH_CVCR ? &next.pins.cvcr : &next.pins.synin) =
        port == BENCH_CVCR ? samples.cvin : samples.synin;
  }
  return next;
}

// Runs the replica up to `end`, under the trace if there is one, and feeds the TVs.
static bool run_to(post_mortem *self, uint64_t end, wave_trace *trace, fault *why) {
  replica *twin = self->replica;
  const bench *on = self->bench;
  while (twin->now < end) {
    const uint64_t tick = twin->now;
    const bool one = trace || tick <= on->mismatch.tick;
    const stretch next = look_ahead(self, one ? tick + 1 : end);
    if (!trace) replica_run(twin, &next);
    if (trace && !wave_trace_run(trace, &next, why)) return false;
    if (tick < on->mismatch.tick) continue;
    tv_feed(self->rtl_tv, twin->rtl.cvout, next.count);
    tv_feed(self->model_tv, twin->model.cvout, next.count);
    for (size_t i = 1; i < next.count; i++)
      self->any_signal |= twin->model.cvout[i] != twin->model.cvout[0];
    for (size_t port = 0; tick >= on->now && port < BENCH_VIDEO_PORTS; port++)
      if (on->video[port] && !self->unreadable[port]) video_advance(on->video[port], next.count);
  }
  return true;
}

bool post_mortem_wave(post_mortem *self, const char *path, fault *why) {
  const bench *on = self->bench;
  const uint64_t line = ticks_of_line(on->config.clock_hz, true);
  if (!gtkw_path_valid(path, why) || !go_back(self, POST_MORTEM_LINES_BEFORE * line, why))
    return false;
  dump *file = dump_open(path, why);
  if (!file) return false;
  const uint64_t end = on->mismatch.tick + 1 + POST_MORTEM_LINES_AFTER * line;
  wave_trace *trace = wave_trace_open(self->replica, file);
  const bool ran = run_to(self, end, trace, why);
  wave_trace_aim(trace, &on->mismatch);
  const bool written = ran && wave_trace_finish(trace, path, why);
  wave_trace_free(trace);
  dump_free(file);
  return written;
}

// Runs on until the model's TV has a frame with the failing tick in it, or clearly never will.
static bool find_frame(post_mortem *self, spot_scene *scene, fault *why) {
  const bench *on = self->bench;
  const uint64_t tick = on->mismatch.tick - self->tv_start;
  for (unsigned ms = FIRST_LOOK_MS; !scene->located && ms <= LAST_LOOK_MS; ms += NEXT_LOOK_MS) {
    if (!run_to(self, on->now + ticks_at_least(ms * 1e-3, on->config.clock_hz), NULL, why))
      return false;
    scene->model = &tv_last_frame(self->model_tv)->image;
    scene->located = tv_locate(self->model_tv, tick, &scene->x, &scene->y);
    if (!self->any_signal) break;
  }
  scene->rtl = &tv_last_frame(self->rtl_tv)->image;
  int x = 0, y = 0;
  scene->rtl_lost = scene->located && !tv_locate(self->rtl_tv, tick, &x, &y);
  return true;
}

bool post_mortem_picture(post_mortem *self, const char *path, fault *why) {
  const mismatch *found = &self->bench->mismatch;
  spot_scene scene = {0};
  if ((!self->replica && !go_back(self, 0, why)) || !find_frame(self, &scene, why)) return false;
  const char *what = found->pin_count ? "Mismatch" : found->state.name;
  const char *verb = found->pin_count ? "" : " differs";
  char *caption = found->frame_line
                      ? memory_printf("%s%s at tick %" PRIu64 ": field %" PRId64 ", line %" PRId64,
                                      what, verb, found->tick, found->field, found->line)
                      : memory_printf("%s%s at tick %" PRIu64, what, verb, found->tick);
  scene.caption = caption;
  picture sheet = spot_draw(&scene);
  const bool written = png_file_write(path, &sheet, why);
  free(sheet.rgb);
  free(caption);
  return written;
}
