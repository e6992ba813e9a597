// SPDX-License-Identifier: MIT
#include "tb/command/dut/dut.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/parts.h"
#include "sim/base/ticks.h"
#include "sim/engine/open.h"
#include "tb/bench/match/outputs.h"
#include "tb/command/dut/evidence.h"
#include "tb/command/dut/guard.h"
#include "tb/command/dut/stimulus.h"
#include "tb/command/dut/summary.h"
#include "tb/command/dut/wrapper.h"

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
  (self->request.block ? wrapper_print_block : wrapper_print)(part, stdout);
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
  if (self->request.block)
    return fault_input(why, "--block", 0, "needs --wrapper; a run knows a block by its name");
  if (!self->request.build.sources.count)
    return fault_input(why, NULL, 0, "no design: name its .v, .sv or .vhd files, or see --help");
  from->leads_in = true;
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

static bool waive(void *context, const char *name, bool is_finding, fault *why) {
  dut *self = context;
  premises named = 0;
  fault as_assumption;
  const bool known = premises_named(name, &named, &as_assumption);
  if (known) self->waived |= named;
  if (known || is_finding) return true;
  if (!strstr(why->text, "did you mean")) *why = as_assumption;
  return false;
}

static origin_search widest_search(const dut *self, setup *from) {
  const lc747_part part = from->config.part;
  return (origin_search){
      .engine = self->build.engine,
      .font = font_to_load(self, from),
      .from = self->rules.from,
      .most_lines = ORIGIN_MOST_LINES,
      .range = (int)ticks_of_ns(from->config.clock_hz, ORIGIN_MOST_NS),
      .with_625 = (self->chosen ? self->chosen : features_of(part)) & SHOWS(PAL)};
}

// The origin is found once, so a design must keep to it whatever it is sent.
static bool place(dut *self, setup *from, fault *why) {
  judge_rules *rules = &self->rules;
  if (!(rules->waived & PREMISES_ORIGIN)) return true;
  origin_search search = widest_search(self, from);
  search.latency = rules->match.latency;
  if (!(rules->waived & RESTS_ON(VERTICAL_ORIGIN))) search.most_lines = 0;
  if (!(rules->waived & RESTS_ON(HORIZONTAL_ORIGIN)) ||
      (self->request.latency && !rules->match.fit_range))
    search.range = rules->match.fit_range;
  if (!origin_find(from, &search, &self->origin, why)) return false;
  self->placed = self->origin.lit;
  if (!self->placed) return true;
  rules->match.latency = self->origin.latency;
  rules->match.fit_range = 0;
  memcpy(rules->shifts, self->origin.shifts, sizeof rules->shifts);
  return true;
}

// Once it is loaded, the engine stays as it is, even if another run rebuilds its file.
static bool load(dut *self, setup *from, fault *why) {
  const bench_config *config = &from->config;
  premises assumed = 0;
  if (!premises_parse(&self->request.assumed, &assumed, why))
    return fault_locate(why, "--assume", 0);
  if (!request_rules(&self->request, config, from->script.lines625, &self->rules, why) ||
      !build_design(&self->build, &self->request.build, config->part, config->clock_hz, why))
    return false;
  self->rules.waived = self->waived & ~assumed;
  const design_sources *built = &self->build.sources;
  for (size_t i = 0; i < built->count; i++)
    if (!file_roles_input(&from->files, built->list[i].path, why)) return false;
  engine_plugin plugin;
  if (!engine_plugin_load(&plugin, self->build.engine, config->part, config->clock_hz, why))
    return false;
  build_unlock(&self->build);
  guard_raise();
  return place(self, from, why);
}

static bool prepare(void *context, setup *from, fault *why) {
  dut *self = context;
  self->rehearsing = true;
  const bool loaded = load(self, from, why);
  guard_lower();
  return loaded;
}

static bool attach(void *context, setup *from, fault *why) {
  dut *self = context;
  if (self->rehearsing)
    guard_raise();
  else if (!load(self, from, why))
    return false;
  sources_note(&self->build.sources, &from->bench->findings);
  self->from = from;
  self->judge =
      judge_attach(from->bench, self->build.engine, font_to_load(self, from), &self->rules, why);
  if (!self->judge) return false;
  if (self->rehearsing)
    self->judge->coverage = &self->coverage;
  else
    self->judge->frame = memory_zeroed(1, sizeof *self->judge->frame);
  return true;
}

static void show_on(void *context, tv_set *tv) {
  const dut *self = context;
  self->judge->viewer.tv = tv;
}

// What every dot rests on is named only if the test card points to it.
static premises touched_everywhere(const dut *self, const origin *card) {
  const match_rules *used = &self->judge->match.rules;
  const bool has_lc = part_has_input(self->from->config.part, LC747_LC_STEP);
  const bool own_font = !self->request.load_font && !self->from->config.font;
  if (!card->lit || !card->alike)
    return RESTS_IF(!card->lit, WIRE_FORMAT) | RESTS_IF(own_font, GLYPHS) |
           RESTS_IF(card->lit && !has_lc && !self->build.is_block, FIXED_DOT_CLOCK);
  const int *lines = card->lines[!!(self->judge->failing.shows & SHOWS(PAL))];
  return (RESTS_IF(lines[0] || lines[1], VERTICAL_ORIGIN) |
          RESTS_IF(abs(card->latency - used->latency) > 1 && abs(card->latency) > used->fit_range,
                   HORIZONTAL_ORIGIN)) &
         ~self->rules.waived;
}

static void explain(dut *self) {
  judge *by = self->judge;
  self->touched = judge_premises(by);
  if (self->rehearsing) return;
  int latency = 0;
  if (match_other_latency(&by->match, &latency))
    findings_add(&by->bench->findings, "other-latency", by->match.next,
                 "the %d ticks from the mismatch on would match with --latency %d", MATCH_WINDOW,
                 latency);
  size_t size = 0;
  FILE *out = memory_checked(open_memstream(&self->sketch, &size));
  evidence_sketch(&by->match, out);
  fclose(out);
  if (!by->match.rules.by_dot || !(by->differing & (LC747_OUT_CHARACTER | LC747_OUT_BORDER)))
    return;
  const origin_search search = widest_search(self, self->from);
  origin card;
  fault unused;
  const premises shown =
      origin_find(self->from, &search, &card, &unused) ? touched_everywhere(self, &card) : 0;
  // The test card waits for lock and for its writes, so those are not the cause.
  if (shown) self->touched = shown | (self->touched & ~(RESTS_ON(LOCK) | RESTS_ON(WRITE_TIMING)));
}

static bool settle(void *context, fault *why) {
  dut *self = context;
  if (judge_finish(self->judge, why)) return true;
  if (self->judge->bench->mismatched) explain(self);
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

static bool mismatch_picture(void *context, const char *path, fault *why) {
  const dut *self = context;
  return judge_picture(self->judge, path, why);
}

static void add_json(void *context, cJSON *root) {
  const dut *self = context;
  summary_add_json(root, self);
}

static void print(void *context, const report *outcome, FILE *out) {
  const dut *self = context;
  summary_print(outcome, self, out);
}

static void appraise(void *context, trial_outcome *outcome, void *tally, fault *why) {
  const dut *self = context;
  const judge *by = self->judge;
  if (tally) *(coverage *)tally = self->coverage;
  if (!by->bench->mismatched) return;
  const text_place home = stimulus_home(by->bench->config.part);
  const dot_fact *dot = &by->failing;
  const bool stays_home = self->chosen && !(self->chosen & SHOWS(POSITION));
  // With VP or HP at 0, blanking hides a part of the text.
  if (stays_home ? dot->vp != home.vp || dot->hp != home.hp : !dot->vp || !dot->hp)
    outcome->flaws |= TRIAL_MISPLACED;
  // An attribute and the bit that enables it can only be dropped one after the other.
  outcome->flaws |= (uint64_t)(self->touched & ~RESTS_ON(ATTRIBUTE)) * TRIAL_ASSUMES;
  const features telling = SHOWS(SIZE) | SHOWS(REVERSE) | SHOWS(BLINK) | SHOWS(ERASE) | SHOWS(ROWS);
  const premises doubts = self->touched & PREMISES_DOUBTFUL;
  outcome->variety = dot->shows & telling;
  snprintf(outcome->kind, sizeof outcome->kind, "mismatch in %" PRIx64 " on %" PRIx32,
           by->differing, doubts);
  summary_extend(self, why);
}

static void release(void *context) {
  const dut *self = context;
  judge_free(self->judge);
  if (self->rehearsing) guard_lower();
}

run_scoreboard dut_scoreboard(dut *self) {
  // These would choose the engines, or show the model's outputs as if they were the design's.
  static const char *const without[] = {"--engine", "--rtl", "--power-up", "--state",   "--y4m",
                                        "--screen", "--dac", "--pixels",   "--vectors", NULL};
  return (run_scoreboard){
      .self = self,
      .usage =
          "lc747 dut DESIGN.v... INPUT... [options]\n"
          "       lc747 dut DESIGN.v... --chip NAME --seeds FIRST-LAST [options]",
      .summary =
          "Builds your Verilog or VHDL, plays scripts, captures or seeds on it, and compares it "
          "with the model.",
      .without = without,
      .add_options = add_options,
      .check_options = check_options,
      .waive = waive,
      .prepare = prepare,
      .attach = attach,
      .show_on = show_on,
      .settle = settle,
      .demand_evidence = demand_evidence,
      .mismatch_wave = mismatch_wave,
      .mismatch_picture = mismatch_picture,
      .add_json = add_json,
      .print = print,
      .appraise = appraise,
      .release = release};
}

void dut_free(dut *self) {
  guard_lower();
  free(self->sketch);
  build_free(&self->build);
  request_free(&self->request);
}
