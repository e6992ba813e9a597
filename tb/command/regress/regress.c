// SPDX-License-Identifier: MIT
// lc747 regress
#include <inttypes.h>
#include <stdlib.h>

#include "sim/base/memory.h"
#include "sim/engine/open.h"
#include "tb/command/commands.h"
#include "tb/command/regress/campaign.h"

typedef struct {
  regress_plan plan;
  bool from_zeros;  // the engine cannot power up at random
} regression;

static bool check_engine(void *context, FILE *console, fault *why) {
  regression *self = context;
  const regress_plan *plan = &self->plan;
  if (!plan->rtl_path) return true;
  engine_plugin plugin;
  if (!engine_plugin_load(&plugin, plan->rtl_path, plan->first_part, plan->clock_hz, why))
    return false;
  self->from_zeros = !plugin.open_random;
  if (self->from_zeros)
    fputs("note: this engine cannot power up at random, so each seed starts from zeros\n", console);
  fflush(console);
  return true;
}

static bool generate(void *context, regress_job job, trial *made, fault *why) {
  const regression *self = context;
  return trial_generate(made, job.part, self->plan.clock_hz, job.seed, self->plan.ticks, why);
}

static uint32_t power_up_of(const regression *self, regress_job job) {
  if (self->from_zeros || self->plan.model_only) return 0;
  return job.seed ? job.seed : UINT32_MAX;
}

static bool play(void *context, regress_job job, const trial *played, void *tally,
                 trial_outcome *outcome, fault *why) {
  (void)tally;
  const regression *self = context;
  const trial_setup setup = {.engines = self->plan.model_only ? BENCH_MODEL : BENCH_COSIM,
                             .rtl_path = self->plan.rtl_path,
                             .power_up = power_up_of(self, job),
                             .monitored = true};
  return trial_play(played, &setup, outcome, why);
}

static char *command(void *context, regress_job job, const char *script_path,
                     const char *font_path) {
  const regression *self = context;
  const regress_plan *plan = &self->plan;
  char clock[16], seed[16];
  snprintf(clock, sizeof clock, "%" PRIu32, plan->clock_hz);
  snprintf(seed, sizeof seed, "%" PRIu32, power_up_of(self, job));
  const char *const options[][2] = {
      {"--font", font_path},
      {"--power-up", power_up_of(self, job) ? seed : NULL},
      {"--clock", plan->clock_hz != LC747_CLOCK_DEFAULT_HZ ? clock : NULL},
      {"--engine", plan->model_only ? "model" : NULL},
      {"--rtl", plan->rtl_path}};
  const char *words[3 + 2 * COUNT_OF(options)] = {"run", script_path, "--monitor"};
  int count = 3;
  for (size_t i = 0; i < COUNT_OF(options); i++) {
    if (!options[i][1]) continue;
    words[count++] = options[i][0];
    words[count++] = options[i][1];
  }
  return options_command_line("lc747", count, (char **)words);
}

static bool summarise(void *context, lc747_part part, const campaign_totals *totals, FILE *console,
                      fault *why) {
  (void)why;
  const regression *self = context;
  char judged[MONITOR_COUNTS_TEXT_SIZE];
  fprintf(console, "%s: %s, %" PRIu64 " seeds, %" PRIu64 " ticks %s, %" PRIu64 " failed; %s\n",
          totals->failures ? "FAIL" : "PASS", lc747_describe_part(part)->name, totals->seeds,
          totals->ticks, self->plan.model_only ? "run on the model alone" : "compared",
          totals->failures, monitor_counts_text(totals->judged, judged));
  return true;
}

bool command_regress(int argc, char **argv, fault *why) {
  regression self = {0};
  file_roles files = {0};
  const campaign seeds = {.self = &self,
                          .plan = &self.plan,
                          .files = &files,
                          .begin = check_engine,
                          .generate = generate,
                          .play = play,
                          .command = command,
                          .summarise = summarise};
  const bool passed = plan_parse(&self.plan, argc, argv, why) &&
                      file_roles_input(&files, self.plan.rtl_path, why) &&
                      campaign_run(&seeds, why);
  file_roles_free(&files);
  return passed;
}
