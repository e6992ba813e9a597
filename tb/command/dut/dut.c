// SPDX-License-Identifier: MIT
// lc747 dut. The inputs play on the model, and a judge runs the user's design beside it.
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "sim/base/memory.h"
#include "sim/wave/gtkw.h"
#include "tb/bench/dot_watch.h"
#include "tb/bench/progress.h"
#include "tb/command/commands.h"
#include "tb/command/dut/evidence.h"
#include "tb/command/dut/guard.h"
#include "tb/command/dut/request.h"
#include "tb/command/dut/summary.h"
#include "tb/command/dut/wrapper.h"
#include "tb/command/run/run_part.h"

// The parts of `lc747 run` that mean the same here.
static const run_part *const borrowed[] = {&RUN_WAVE, &RUN_CHECKER};
enum { BORROWED = COUNT_OF(borrowed) };
#define EACH_PART(i) for (size_t(i) = 0; (i) < BORROWED; (i)++)

typedef struct {
  request request;
  setup setup;
  option_list options;
  void *states[BORROWED];
  const char *png, *json;
  char *rerun, *mismatch_wave;
  build build;
  judge *judge;
  camera camera;
  dot_watch dots;
  progress progress;
} dut;

static bool parse(dut *self, int argc, char **argv, fault *why) {
  setup_options *given = &self->setup.given;
  const option inputs[] = {SETUP_OPTION_ROWS(*given)};
  const option outputs[] = {
      {"--png", "FILE", "The design's cvout, as a TV would show it", &self->png, NULL},
      {"--json", "FILE", "The report, for machines", &self->json, NULL}};
  option_list *list = &self->options;
  request_add_options(&self->request, list);
  for (const option *row = inputs; row < inputs + COUNT_OF(inputs); row++)
    if (row->value != &given->engine && row->value != &given->rtl) options_add(list, row, 1);
  EACH_PART(i) borrowed[i]->add_options(self->states[i], list);
  options_add(list, outputs, COUNT_OF(outputs));
  const option_table table = {
      "lc747 dut DESIGN.v... INPUT... [options]",
      "Builds your Verilog, plays scripts and captures on it, and compares it with the model.",
      list->rows, list->count};
  if (!options_parse(&table, argc, argv, &given->inputs, why)) return false;
  request_take_sources(&self->request, &given->inputs);
  given->engine = ENGINE_NAMES[BENCH_MODEL];
  return true;
}

// The value of a borrowed part's option, or NULL.
static const char *option_value(const dut *self, const char *name) {
  for (size_t i = 0; i < self->options.count; i++)
    if (strcmp(self->options.rows[i].name, name) == 0) return *self->options.rows[i].value;
  return NULL;
}

static bool print_wrapper(const dut *self, fault *why) {
  lc747_part part = LC747_LC74775;
  if (self->setup.given.inputs.count || self->request.build.sources.count)
    return fault_input(why, "--wrapper", 0, "takes no file: it prints to standard output");
  if (!part_named(self->request.wrapper, &part, why)) return fault_locate(why, "--wrapper", 0);
  wrapper_print(part, stdout);
  return true;
}

static bool claim_files(dut *self, fault *why) {
  file_roles *files = &self->setup.files;
  const word_list *sources = &self->request.build.sources;
  for (size_t i = 0; i < sources->count; i++)
    if (!file_roles_input(files, sources->words[i], why)) return false;
  return file_roles_output(files, self->png, false, why) &&
         file_roles_output(files, self->json, false, why);
}

// What goes through the design's font port; NULL for nothing.
static const uint16_t *font_to_load(dut *self) {
  setup *from = &self->setup;
  if (from->config.font || !self->request.load_font) return from->config.font;
  const lc747_part_info *part = lc747_describe_part(from->config.part);
  for (unsigned i = 0; i < (unsigned)part->glyphs * part->cell_height; i++)
    from->font_lines[i] =
        lc747_glyph_line(from->bench->chip, i / part->cell_height, i % part->cell_height);
  return from->font_lines;
}

static bool open_design(dut *self, fault *why) {
  setup *from = &self->setup;
  const bench_config *config = &from->config;
  judge_rules rules;
  if (!self->request.build.sources.count)
    return fault_input(why, NULL, 0, "no design: name its .v or .sv files, or see --help");
  if (!setup_open(from, why) || !claim_files(self, why) ||
      !request_rules(&self->request, config, from->script.lines625, &rules, why) ||
      !build_design(&self->build, &self->request.build, config->part, config->clock_hz, why))
    return false;
  guard_raise();
  self->judge = judge_attach(from->bench, self->build.engine, font_to_load(self), &rules, why);
  build_unlock(&self->build);
  return self->judge != NULL;
}

static bool attach(dut *self, fault *why) {
  setup *from = &self->setup;
  EACH_PART(i) {
    if (!borrowed[i]->attach(self->states[i], from, why)) return false;
  }
  if (self->png || from->script.takes_pictures) {
    self->judge->tv = tv_create(from->config.clock_hz);
    self->camera = (camera){from->bench, self->judge->tv};
    from->script.camera = &self->camera;
  }
  from->script.console = from->files.stdout_taken ? stderr : stdout;
  dot_watch_attach(&self->dots, from->bench);
  progress_attach(&self->progress, from->bench, from->script.seconds);
  return true;
}

// The judge works behind the bench, so its mismatch comes before any other failure.
static bool play(dut *self, fault *why) {
  setup *from = &self->setup;
  bool passed =
      setup_play(from, why) &&
      (!self->png || camera_snap(&self->camera, from->bench->last_change, self->png, why));
  EACH_PART(i) passed = passed && borrowed[i]->settle(self->states[i], from, why);
  progress_erase(&self->progress);
  if (!passed && why->status != STATUS_FAILED) return false;
  if (!judge_finish(self->judge, why) || !passed) return false;
  if (!from->script.readings.total) dot_watch_finish(&self->dots);
  return judge_demand_activity(self->judge, why);
}

static bool write_mismatch_wave(dut *self, fault *why) {
  const char *given = option_value(self, "--mismatch-dir");
  const char *folder = given ? given : "lc747-mismatch";
  if (mkdir(folder, 0777) != 0 && errno != EEXIST)
    return fault_system(why, folder, "cannot create: %s", strerror(errno));
  self->mismatch_wave = memory_printf("%s/mismatch.fst", folder);
  return file_roles_output(&self->setup.files, self->mismatch_wave, false, why) &&
         evidence_wave(self->judge, self->mismatch_wave, why);
}

static void explain_mismatch(dut *self, report *outcome) {
  findings *notes = &self->setup.bench->findings;
  const uint64_t tick = self->judge->match.next;
  int latency = 0;
  if (match_other_latency(&self->judge->match, &latency))
    findings_add(notes, "other-latency", tick,
                 "the %d ticks from the mismatch on would match with --latency %d", MATCH_WINDOW,
                 latency);
  if (option_value(self, "--no-mismatch-files")) return;
  fault trouble;
  if (write_mismatch_wave(self, &trouble))
    outcome->wave = self->mismatch_wave;
  else
    findings_add(notes, "file-not-written", tick, "%s", trouble.text);
}

static bool finish(dut *self, const fault *failure, fault *why) {
  setup *from = &self->setup;
  const match *seen = &self->judge->match;
  report outcome = {from->bench, failure, self->rerun, &from->script.readings, NULL, NULL};
  if (seen->mismatched) explain_mismatch(self, &outcome);
  bool written = !self->png || !failure || camera_snap_last(&self->camera, self->png, why);
  EACH_PART(i) written = written && borrowed[i]->finish(self->states[i], from, &outcome, why);
  if (written && self->json) written = summary_write_json(&outcome, seen, self->json, why);
  if (written || failure) summary_print(&outcome, seen, from->script.console);
  return written;
}

static bool check(dut *self, fault *why) {
  if (!open_design(self, why) || !attach(self, why)) return false;
  if (play(self, why)) return finish(self, NULL, why);
  const fault failure = *why;
  if (failure.status == STATUS_FAILED) finish(self, &failure, why);
  return false;
}

bool command_dut(int argc, char **argv, fault *why) {
  dut *self = memory_zeroed(1, sizeof *self);
  EACH_PART(i) self->states[i] = memory_zeroed(1, borrowed[i]->size);
  self->rerun = options_command_line(program_invocation_name, argc, argv);
  const bool passed = parse(self, argc, argv, why) &&
                      (self->request.wrapper ? print_wrapper(self, why) : check(self, why));
  EACH_PART(i) {
    borrowed[i]->release(self->states[i]);
    free(self->states[i]);
  }
  camera_free(&self->camera);
  judge_free(self->judge);
  setup_free(&self->setup);
  guard_lower();
  build_free(&self->build);
  request_free(&self->request);
  free(self->rerun);
  free(self->mismatch_wave);
  free(self);
  return passed;
}
