// SPDX-License-Identifier: MIT
// lc747 compare
#include <math.h>
#include <stdlib.h>
#include <strings.h>

#include "sim/base/memory.h"
#include "tb/bench/progress.h"
#include "tb/command/commands.h"
#include "tb/command/compare/comparison.h"
#include "tb/command/error_report.h"
#include "tb/command/setup.h"

static const double SETTLE_S = 1e-3;  // longer than an erase

enum { NUMBERS = 8 };

// An option that takes a number, with or without its unit.
typedef struct {
  const char *name, *unit, *help;
  double *value;
  bool has_sign;
} number_option;

typedef struct {
  setup setup;
  comparison_inputs inputs;
  const char *png, *json;
  write_log traffic;
  camera camera;
  progress progress;
  verdict outcome;
  picture difference;
} job;

static bool parse_number(const number_option *row, const char *word, fault *why) {
  char *end = NULL;
  *row->value = strtod(word, &end);
  const bool has_digits = end != word;
  while (*end == ' ') end++;
  if (has_digits && isfinite(*row->value) && (row->has_sign || *row->value >= 0) &&
      (!*end || (!row->has_sign && strcasecmp(end, row->unit) == 0)))
    return true;
  return row->has_sign ? fault_input(why, NULL, 0, "%s must be a number, not '%s'", row->name, word)
                       : fault_input(why, NULL, 0, "%s must be a number of %s, not '%s'", row->name,
                                     row->unit, word);
}

static bool parse(job *self, int argc, char **argv, fault *why) {
  tolerances *allowed = &self->outcome.allowed;
  calibration *known = &self->inputs.known;
  *allowed = DEFAULT_TOLERANCES;
  *known = (calibration){NAN, NAN};
  const number_option numbers[NUMBERS] = {
      {"--gain", "N", "Its units to a volt at the pin; fitted by default", &known->gain, true},
      {"--offset", "N", "Its value at 0 V; fitted by default", &known->offset, true},
      {"--level-tolerance", "mV", "For levels; 50", &allowed->level_mv, false},
      {"--dot-tolerance", "mV", "For single dots; 250", &allowed->dot_mv, false},
      {"--hue-tolerance", "deg", "For colours; 10", &allowed->hue_degrees, false},
      {"--time-tolerance", "ns", "For pulses, burst and picture edges; 150", &allowed->time_ns,
       false},
      {"--rate-tolerance", "ppm", "For the line rate and subcarrier; 300", &allowed->rate_ppm,
       false},
      {"--shift-tolerance", "dots", "For the text's place; 1", &allowed->position_dots, false}};
  const option footage_rows[] = {
      {"--recording", "FILE", "CVOUT of the real chip: CSV, WAV, FLAC or raw samples",
       &self->inputs.recording.path, NULL},
      FOOTAGE_OPTION_ROWS(self->inputs.recording)};
  const option others[] = {{"--png", "FILE", "The difference picture", &self->png, NULL},
                           {"--json", "FILE", "The report, for machines", &self->json, NULL},
                           SETUP_OPTION_ROWS(self->setup.given)};
  const char *typed[NUMBERS] = {NULL};
  option_list list = {0};
  options_add(&list, footage_rows, COUNT_OF(footage_rows));
  for (size_t i = 0; i < NUMBERS; i++)
    options_add(&list,
                &(option){numbers[i].name, numbers[i].unit, numbers[i].help, &typed[i], NULL}, 1);
  options_add(&list, others, COUNT_OF(others));
  const option_table table = {"lc747 compare INPUT... --recording FILE [options]",
                              "Plays scripts and captures on the model alone, unless --engine says "
                              "otherwise, and compares\n"
                              "the screen that they leave with a recording of a real chip.",
                              list.rows, list.count};
  if (!options_parse(&table, argc, argv, &self->setup.given.inputs, why)) return false;
  for (size_t i = 0; i < NUMBERS; i++)
    if (typed[i] && !parse_number(&numbers[i], typed[i], why)) return false;
  if (known->gain == 0) return fault_input(why, NULL, 0, "--gain cannot be 0");
  if (!isnan(known->offset) && isnan(known->gain))
    return fault_input(why, NULL, 0, "--offset needs --gain");
  if (!self->setup.given.engine && !self->setup.given.rtl) self->setup.given.engine = "model";
  return self->inputs.recording.path ||
         fault_input(why, NULL, 0, "no recording: give --recording FILE, or see --help");
}

static bool play(job *self, fault *why) {
  setup *from = &self->setup;
  if (!file_roles_input(&from->files, self->inputs.recording.path, why) ||
      !file_roles_output(&from->files, self->png, FILE_PICTURE, why) ||
      !file_roles_output(&from->files, self->json, FILE_REPORT, why))
    return false;
  from->script.console = from->files.stdout_taken ? stderr : stdout;
  if (from->script.takes_pictures) camera_attach(from->script.camera = &self->camera, from->bench);
  write_log_attach(&self->traffic, from->bench);
  progress_attach(&self->progress, from->bench, from->script.seconds);
  const bool played = setup_play(from, why) &&
                      bench_run(from->bench, ticks_at_least(SETTLE_S, from->config.clock_hz), why);
  progress_erase(&self->progress);
  return played;
}

static bool compare(job *self, fault *why) {
  const setup *from = &self->setup;
  const findings *found = &from->bench->findings;
  verdict *outcome = &self->outcome;
  self->inputs.chip = from->bench->chip;
  self->inputs.traffic = &self->traffic;
  self->inputs.characters = &from->characters;
  self->inputs.own_font = from->given.font;
  for (const finding *each = found->list; each < found->list + found->count; each++)
    findings_add(&outcome->notes, each->name, each->tick, "%s", each->message);
  if (from->config.engines == BENCH_RTL)
    findings_add(&outcome->notes, "screen-of-model", from->bench->now,
                 "the recording is compared with the model's screen, not the RTL's");
  if (!comparison_run(&self->inputs, outcome, self->png ? &self->difference : NULL, why) ||
      (self->png && !png_file_write(self->png, &self->difference, why)) ||
      (self->json && !verdict_write_json(outcome, self->json, why)))
    return false;
  error_report_superseded();
  verdict_print(outcome, from->script.console);
  if (outcome->inconclusive)
    return fault_input(why, outcome->recording, 0, "%s", outcome->inconclusive);
  *why = (fault){.status = STATUS_FAILED};
  return !verdict_differences(outcome);
}

bool command_compare(int argc, char **argv, fault *why) {
  job *self = memory_zeroed(1, sizeof *self);
  const bool passed = parse(self, argc, argv, why) && setup_open(&self->setup, why) &&
                      play(self, why) && compare(self, why);
  free(self->difference.rgb);
  verdict_free(&self->outcome);
  camera_free(&self->camera);
  setup_free(&self->setup);
  free(self);
  return passed;
}
