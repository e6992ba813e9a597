// SPDX-License-Identifier: MIT
// The part of `lc747 run` that shows the screen: --png and --screen, and the camera for `snap`.
#include "sim/base/memory.h"
#include "tb/bench/screen.h"
#include "tb/cli/run_part.h"

typedef struct {
  const char *png, *screen;
  camera camera;
} pictures;

static void add_options(void *context, option_list *list) {
  pictures *self = context;
  const option rows[] = {
      {"--png", "FILE", "The picture, as a TV would show it", &self->png, NULL},
      {"--screen", "FILE", "VRAM and the registers at the end, as text", &self->screen, NULL},
  };
  options_add(list, rows, COUNT_OF(rows));
}

static bool attach(void *context, setup *from, fault *why) {
  pictures *self = context;
  if (self->png || from->script.takes_pictures) {
    camera_attach(&self->camera, from->bench);
    from->script.camera = &self->camera;
  }
  return file_roles_output(&from->files, self->png, false, why) &&
         file_roles_output(&from->files, self->screen, false, why);
}

static bool settle(void *context, setup *from, fault *why) {
  pictures *self = context;
  return !self->png || camera_snap(&self->camera, from->bench->last_change, self->png, why);
}

static bool finish(void *context, setup *from, report *outcome, fault *why) {
  pictures *self = context;
  if (self->png && outcome->failure && !camera_snap_last(&self->camera, self->png, why))
    return false;
  return !self->screen || screen_write(self->screen, from->bench->chip, &from->characters, why);
}

static void release(void *context) {
  camera_free(&((pictures *)context)->camera);
}

const run_part RUN_PICTURES = {sizeof(pictures), add_options, attach, settle, finish, release};
