// SPDX-License-Identifier: MIT
// lc747 run
#include <errno.h>
#include <stdlib.h>

#include "sim/base/memory.h"
#include "tb/bench/dot_watch.h"
#include "tb/bench/progress.h"
#include "tb/bench/recorder.h"
#include "tb/bench/report.h"
#include "tb/bench/screen.h"
#include "tb/cli/commands.h"
#include "tb/cli/setup.h"

typedef struct {
  setup setup;
  const char *png, *screen, *dac, *pixels, *json;
  char *command_line;
  camera camera;
  recorder recorder;
  dot_watch dots;
  progress progress;
} run;

static bool parse(run *self, int argc, char **argv, fault *why) {
  const option options[] = {
      SETUP_OPTION_ROWS(self->setup.given),
      {"--png", "FILE", "The picture, as a TV would show it", &self->png, NULL},
      {"--screen", "FILE", "VRAM and the registers at the end, as text", &self->screen, NULL},
      {"--dac", "FILE", "cvout: a little-endian 16-bit word per tick", &self->dac, NULL},
      {"--pixels", "FILE", "The pixel outputs: a byte per tick", &self->pixels, NULL},
      {"--json", "FILE", "The report, for machines", &self->json, NULL},
  };
  const option_table table = {
      "lc747 run INPUT... [options]",
      "Plays the inputs one after another. `-` is standard input or output.", options,
      COUNT_OF(options)};
  return options_parse(&table, argc, argv, &self->setup.given.inputs, why);
}

static bool attach_outputs(run *self, fault *why) {
  setup *from = &self->setup;
  const char *const paths[] = {self->png, self->screen, self->dac, self->pixels, self->json};
  for (size_t i = 0; i < COUNT_OF(paths); i++)
    if (!file_roles_output(&from->files, paths[i], false, why)) return false;
  from->script.console = from->files.stdout_taken ? stderr : stdout;
  if (self->png || from->script.takes_pictures) {
    camera_attach(&self->camera, from->bench);
    from->script.camera = &self->camera;
  }
  dot_watch_attach(&self->dots, from->bench);
  progress_attach(&self->progress, from->bench, from->script.seconds);
  return recorder_attach(&self->recorder, from->bench, self->dac, self->pixels, why);
}

static bool play(run *self, fault *why) {
  const bool played =
      setup_play(&self->setup, why) &&
      (!self->png || camera_snap(&self->camera, self->setup.bench->last_change, self->png, why));
  progress_erase(&self->progress);
  return played;
}

// A run that fails still leaves its files: they show what led up to the failure.
static bool finish(run *self, const fault *failure, fault *why) {
  const setup *from = &self->setup;
  if (!failure) dot_watch_finish(&self->dots);
  const report outcome = {from->bench, failure, self->command_line};
  const bool written =
      recorder_commit(&self->recorder, why) &&
      (!self->png || !failure || camera_snap_last(&self->camera, self->png, why)) &&
      (!self->screen || screen_write(self->screen, from->bench->chip, &from->characters, why)) &&
      (!self->json || report_write_json(&outcome, self->json, why));
  if (written || failure) report_print(&outcome, from->script.console);
  return written;
}

static bool run_and_report(run *self, fault *why) {
  if (play(self, why)) return finish(self, NULL, why);
  const fault failure = *why;
  if (failure.status == STATUS_FAILED) finish(self, &failure, why);
  return false;
}

bool command_run(int argc, char **argv, fault *why) {
  run *self = memory_zeroed(1, sizeof *self);
  self->command_line = options_command_line(program_invocation_name, argc, argv);
  const bool passed = parse(self, argc, argv, why) && setup_open(&self->setup, why) &&
                      attach_outputs(self, why) && run_and_report(self, why);
  recorder_free(&self->recorder);
  camera_free(&self->camera);
  setup_free(&self->setup);
  free(self->command_line);
  free(self);
  return passed;
}
