// SPDX-License-Identifier: MIT
// lc747 run
#include <errno.h>
#include <stdlib.h>

#include "sim/base/memory.h"
#include "tb/bench/dot_watch.h"
#include "tb/bench/progress.h"
#include "tb/command/commands.h"
#include "tb/command/run/run_part.h"

static const run_part *const parts[] = {&RUN_PICTURES, &RUN_SAMPLES, &RUN_WAVE, &RUN_VECTORS,
                                        &RUN_CHECKER};
enum { PART_TOTAL = COUNT_OF(parts) };

typedef struct {
  setup setup;
  void *states[PART_TOTAL];
  const char *json;
  char *command_line;
  dot_watch dots;
  progress progress;
} run;

static bool parse(run *self, int argc, char **argv, fault *why) {
  const option inputs[] = {SETUP_OPTION_ROWS(self->setup.given)};
  const option json = {"--json", "FILE", "The report, for machines", &self->json, NULL};
  option_list list = {0};
  options_add(&list, inputs, COUNT_OF(inputs));
  for (size_t i = 0; i < PART_TOTAL; i++)
    if (parts[i]->add_options) parts[i]->add_options(self->states[i], &list);
  options_add(&list, &json, 1);
  const option_table table = {
      "lc747 run INPUT... [options]",
      "Plays scripts and captures one after another. `-` is standard input or output.", list.rows,
      list.count};
  return options_parse(&table, argc, argv, &self->setup.given.inputs, why);
}

static bool attach(run *self, fault *why) {
  setup *from = &self->setup;
  for (size_t i = 0; i < PART_TOTAL; i++)
    if (parts[i]->attach && !parts[i]->attach(self->states[i], from, why)) return false;
  if (!file_roles_output(&from->files, self->json, false, why)) return false;
  from->script.console = from->files.stdout_taken ? stderr : stdout;
  dot_watch_attach(&self->dots, from->bench);
  progress_attach(&self->progress, from->bench, from->script.seconds);
  return true;
}

static bool play(run *self, fault *why) {
  bool played = setup_play(&self->setup, why);
  for (size_t i = 0; played && i < PART_TOTAL; i++)
    played = !parts[i]->settle || parts[i]->settle(self->states[i], &self->setup, why);
  progress_erase(&self->progress);
  return played;
}

// A run that fails still leaves its files: they show what led up to the failure.
static bool finish(run *self, const fault *failure, fault *why) {
  setup *from = &self->setup;
  if (!failure && !from->script.readings.total) dot_watch_finish(&self->dots);
  report outcome = {.bench = from->bench,
                    .failure = failure,
                    .rerun = self->command_line,
                    .readings = &from->script.readings};
  bool written = true;
  for (size_t i = 0; written && i < PART_TOTAL; i++)
    written = !parts[i]->finish || parts[i]->finish(self->states[i], from, &outcome, why);
  written = written && (!self->json || json_write(report_json(&outcome), self->json, why));
  if (written || failure) report_print(&outcome, from->script.console);
  return written;
}

static bool play_and_report(run *self, fault *why) {
  if (play(self, why)) return finish(self, NULL, why);
  const fault failure = *why;
  if (failure.status == STATUS_FAILED) finish(self, &failure, why);
  return false;
}

bool command_run(int argc, char **argv, fault *why) {
  run *self = memory_zeroed(1, sizeof *self);
  for (size_t i = 0; i < PART_TOTAL; i++) self->states[i] = memory_zeroed(1, parts[i]->size);
  self->command_line = options_command_line(program_invocation_name, argc, argv);
  const bool passed = parse(self, argc, argv, why) && setup_open(&self->setup, why) &&
                      attach(self, why) && play_and_report(self, why);
  for (size_t i = 0; i < PART_TOTAL; i++) {
    if (parts[i]->release) parts[i]->release(self->states[i]);
    free(self->states[i]);
  }
  setup_free(&self->setup);
  free(self->command_line);
  free(self);
  return passed;
}
