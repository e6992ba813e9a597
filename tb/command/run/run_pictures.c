// SPDX-License-Identifier: MIT
// The part of `lc747 run` that shows the screen: --png, --y4m and --screen, and the camera for
// `snap`.
#include "sim/base/memory.h"
#include "sim/tv/movie.h"
#include "tb/bench/screen.h"
#include "tb/command/run/run_part.h"

typedef struct {
  const char *png, *y4m, *screen;
  camera camera;
  movie *movie;
  bool filmed;  // a frame of the movie had a picture
} pictures;

static void add_options(void *context, option_list *list) {
  pictures *self = context;
  const option rows[] = {
      {"--png", "FILE", "The picture, as a TV would show it", &self->png, NULL},
      {"--y4m", "FILE", "The picture as a movie; `--y4m - | ffplay -` is a live view", &self->y4m,
       NULL},
      {"--screen", "FILE", "VRAM and the registers at the end, as text", &self->screen, NULL},
  };
  options_add(list, rows, COUNT_OF(rows));
}

static bool check_movie(void *context, const bench_block *block, fault *why) {
  (void)block;
  return movie_ok(context, why);
}

static void film(void *context, const tv_frame *frame) {
  pictures *self = context;
  self->filmed |= frame->signal;
  movie_add(self->movie, frame);
}

static bool start_movie(pictures *self, bench *on, fault *why) {
  self->movie = movie_open(self->y4m, on->config.clock_hz, why);
  if (!self->movie) return false;
  tv_watch(self->camera.tv, film, self);
  bench_listen(on, (bench_listener){.context = self->movie, .ran = check_movie});
  return true;
}

static bool end_movie(pictures *self, uint64_t tick, fault *why) {
  movie *ending = self->movie;
  self->movie = NULL;
  tv_watch(self->camera.tv, NULL, NULL);
  if (!self->filmed) camera_note_no_signal(&self->camera, self->y4m);
  return movie_close(ending, tick, why);
}

static bool claim(void *context, setup *from, fault *why) {
  pictures *self = context;
  return (!self->screen || contents_are_open(from->bench, "--screen", why)) &&
         file_roles_output(&from->files, self->png, FILE_PICTURE, why) &&
         file_roles_output(&from->files, self->screen, FILE_OTHER, why) &&
         file_roles_output(&from->files, self->y4m, FILE_OTHER, why);
}

static bool attach(void *context, setup *from, fault *why) {
  pictures *self = context;
  const run_scoreboard *board = from->scoreboard;
  if (!self->png && !self->y4m && !from->script.takes_pictures) return true;
  if (board->show_on) {
    camera_open(&self->camera, from->bench);
    board->show_on(board->self, self->camera.tv);
  } else {
    camera_attach(&self->camera, from->bench);
  }
  from->script.camera = &self->camera;
  return !self->y4m || start_movie(self, from->bench, why);
}

static bool settle(void *context, setup *from, fault *why) {
  pictures *self = context;
  if (self->png && !camera_snap(&self->camera, from->bench->last_change, self->png, why))
    return false;
  contents now = {0};
  return !self->screen || (contents_read(&now, from->bench, "--screen", why) &&
                           (contents_agree(&now, why) || fault_locate(why, "--screen", 0)));
}

static bool finish(void *context, setup *from, report *outcome, fault *why) {
  pictures *self = context;
  if (self->movie && !end_movie(self, from->bench->now, why)) return false;
  if (self->png && outcome->failure && !camera_snap_last(&self->camera, self->png, why))
    return false;
  contents now = {0};
  return !self->screen || (contents_read(&now, from->bench, "--screen", why) &&
                           screen_write(self->screen, &now, &from->characters, why));
}

static void release(void *context) {
  pictures *self = context;
  movie_discard(self->movie);
  camera_free(&self->camera);
}

const run_part RUN_PICTURES = {sizeof(pictures), add_options, claim,  attach,
                               settle,           finish,      release};
