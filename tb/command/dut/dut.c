// SPDX-License-Identifier: MIT
// lc747 dut: a run on the model, whose scoreboard is a judge with the user's design.
#include "tb/command/commands.h"
#include "tb/command/dut/evidence.h"
#include "tb/command/dut/guard.h"
#include "tb/command/dut/request.h"
#include "tb/command/dut/summary.h"
#include "tb/command/dut/wrapper.h"
#include "tb/command/run/run.h"

typedef struct {
  request request;
  build build;
  judge *judge;
} dut;

static void add_options(void *context, option_list *list) {
  dut *self = context;
  request_add_options(&self->request, list);
}

// Like --help, it ends the command with a fault of STATUS_PASS.
static bool print_wrapper(const dut *self, const setup *from, fault *why) {
  lc747_part part = 0;
  if (from->given.inputs.count || self->request.build.sources.count)
    return fault_input(why, "--wrapper", 0, "takes no file: it prints to standard output");
  if (!part_named(self->request.wrapper, &part, why)) return fault_locate(why, "--wrapper", 0);
  wrapper_print(part, stdout);
  *why = (fault){.status = STATUS_PASS};
  return false;
}

static bool claim_inputs(const word_list *paths, setup *from, fault *why) {
  for (size_t i = 0; i < paths->count; i++)
    if (!file_roles_input(&from->files, paths->words[i], why)) return false;
  return true;
}

static bool check_options(void *context, setup *from, fault *why) {
  dut *self = context;
  request_take_sources(&self->request, &from->given.inputs);
  from->given.engine = ENGINE_NAMES[BENCH_MODEL];
  if (self->request.wrapper) return print_wrapper(self, from, why);
  if (!self->request.build.sources.count)
    return fault_input(why, NULL, 0, "no design: name its .v or .sv files, or see --help");
  return claim_inputs(&self->request.build.sources, from, why);
}

// What goes through the design's font port; NULL for nothing.
static const uint16_t *font_to_load(const dut *self, setup *from) {
  if (from->config.font || !self->request.load_font) return from->config.font;
  const lc747_part_info *part = lc747_describe_part(from->config.part);
  for (unsigned i = 0; i < (unsigned)part->glyphs * part->cell_height; i++)
    from->font_lines[i] =
        lc747_glyph_line(from->bench->chip, i / part->cell_height, i % part->cell_height);
  return from->font_lines;
}

static bool attach(void *context, setup *from, fault *why) {
  dut *self = context;
  const bench_config *config = &from->config;
  judge_rules rules;
  if (!request_rules(&self->request, config, from->script.lines625, &rules, why) ||
      !build_design(&self->build, &self->request.build, config->part, config->clock_hz, why))
    return false;
  const design_sources *built = &self->build.sources;
  for (size_t i = 0; i < built->count; i++)
    if (!file_roles_input(&from->files, built->list[i].path, why)) return false;
  sources_note(built, &from->bench->findings);
  guard_raise();
  self->judge =
      judge_attach(from->bench, self->build.engine, font_to_load(self, from), &rules, why);
  build_unlock(&self->build);
  return self->judge != NULL;
}

static void show_on(void *context, tv_set *tv) {
  const dut *self = context;
  self->judge->tv = tv;
}

static bool settle(void *context, fault *why) {
  const dut *self = context;
  judge *by = self->judge;
  if (judge_finish(by, why)) return true;
  int latency = 0;
  if (match_other_latency(&by->match, &latency))
    findings_add(&by->bench->findings, "other-latency", by->match.next,
                 "the %d ticks from the mismatch on would match with --latency %d", MATCH_WINDOW,
                 latency);
  return false;
}

static bool demand_evidence(void *context, const setup *from, fault *why) {
  (void)from;
  const dut *self = context;
  return judge_demand_activity(self->judge, why);
}

static bool mismatch_wave(void *context, const char *path, fault *why) {
  const dut *self = context;
  return evidence_wave(self->judge, path, why);
}

static void add_json(void *context, cJSON *root) {
  const dut *self = context;
  summary_add_json(root, &self->judge->match, &self->build.sources);
}

static void print(void *context, const report *outcome, FILE *out) {
  const dut *self = context;
  summary_print(outcome, &self->judge->match, &self->build.sources, out);
}

static void release(void *context) {
  const dut *self = context;
  judge_free(self->judge);
}

bool command_dut(int argc, char **argv, fault *why) {
  // These would choose the engines, or show the model's outputs as if they were the design's.
  static const char *const without[] = {"--engine", "--rtl", "--power-up", "--state",   "--y4m",
                                        "--screen", "--dac", "--pixels",   "--vectors", NULL};
  dut self = {0};
  const run_scoreboard board = {
      .self = &self,
      .usage = "lc747 dut DESIGN.v... INPUT... [options]",
      .summary =
          "Builds your Verilog, plays scripts and captures on it, and compares it with the model.",
      .without = without,
      .add_options = add_options,
      .check_options = check_options,
      .attach = attach,
      .show_on = show_on,
      .settle = settle,
      .demand_evidence = demand_evidence,
      .mismatch_wave = mismatch_wave,
      .add_json = add_json,
      .print = print,
      .release = release};
  const bool passed = run_with(&board, argc, argv, why);
  guard_lower();
  build_free(&self.build);
  request_free(&self.request);
  return passed;
}
