// SPDX-License-Identifier: MIT
// lc747 regress
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "sim/base/memory.h"
#include "sim/engine/open.h"
#include "tb/command/commands.h"
#include "tb/command/error_report.h"
#include "tb/command/regress/junit.h"
#include "tb/command/regress/plan.h"
#include "tb/command/regress/pool.h"
#include "tb/command/regress/shrink.h"

typedef struct {
  uint64_t ticks;
  monitor_counts judged;
  double seconds;
  size_t statements;  // in the saved script
  char replay[8192];  // the command; "" if nothing was saved
} seed_result;

typedef struct {
  uint64_t seeds, failures, ticks;
  monitor_counts judged;
} chip_totals;

typedef struct {
  regress_plan plan;
  junit xml;
  FILE *console;
  chip_totals totals[PART_COUNT];
  size_t ended;
  bool from_zeros;  // the engine cannot power up at random
} regression;

static char *stem_of(const regress_plan *plan, regress_job job) {
  return memory_printf("%s/%s-%" PRIu32, plan->folder, lc747_describe_part(job.part)->name,
                       job.seed);
}

// The files that the whole regression reads and writes.
static bool claim_own(const regress_plan *plan, file_roles *files, fault *why) {
  return file_roles_input(files, plan->rtl_path, why) &&
         file_roles_output(files, plan->junit, FILE_REPORT, why);
}

static bool may_save(const regress_plan *plan, regress_job job, fault *why) {
  file_roles files = {0};
  char *stem = stem_of(plan, job);
  const bool good = claim_own(plan, &files, why) && trial_claim(&files, stem, why);
  free(stem);
  file_roles_free(&files);
  return good;
}

static bool make_folder(const regress_plan *plan, fault *why) {
  return mkdir(plan->folder, 0777) == 0 || errno == EEXIST ||
         fault_input(why, plan->folder, 0, "cannot make the folder: %s", strerror(errno));
}

static trial_setup setup_of(const regression *self, regress_job job) {
  const regress_plan *plan = &self->plan;
  const uint32_t seed = job.seed ? job.seed : UINT32_MAX;
  return (trial_setup){.engines = plan->model_only ? BENCH_MODEL : BENCH_COSIM,
                       .rtl_path = plan->rtl_path,
                       .power_up = self->from_zeros || plan->model_only ? 0 : seed,
                       .monitored = true};
}

static bool save(const regression *self, regress_job job, const trial *made, seed_result *result,
                 fault *why) {
  const regress_plan *plan = &self->plan;
  if (!make_folder(plan, why) || !may_save(plan, job, why)) return false;
  char *stem = stem_of(plan, job);
  const trial_setup setup = setup_of(self, job);
  char *command = trial_save(made, stem, &setup, why);
  if (command) snprintf(result->replay, sizeof result->replay, "%s", command);
  result->statements = made->source.count;
  free(command);
  free(stem);
  return *result->replay;
}

static bool play(const regression *self, regress_job job, trial *made, seed_result *result,
                 fault *why) {
  const regress_plan *plan = &self->plan;
  // Saved first, so that the script of a crash is there too.
  if (plan->keep && !save(self, job, made, result, why)) return false;
  const trial_setup setup = setup_of(self, job);
  trial_outcome outcome = {0};
  const bool passed = trial_play(made, &setup, &outcome, why);
  result->ticks = outcome.ticks;
  result->judged = outcome.judged;
  if (!trial_failed_a_judge(&outcome)) return passed;
  // Later failures are likely to be the same one again.
  const uint64_t budget = self->totals[job.part].failures ? 0 : plan->shrink_ticks;
  fault unsaved;
  if (!shrink(made, &setup, budget, why) || save(self, job, made, result, &unsaved)) return false;
  const fault found = *why;
  fault_set(why, found.status, NULL, 0, "%s; its script is not saved: %s", found.text,
            unsaved.text);
  return false;
}

static bool work(void *context, size_t index, void *untyped, fault *why) {
  const regression *self = context;
  const regress_plan *plan = &self->plan;
  const regress_job job = plan_job(plan, index);
  seed_result *result = untyped;
  trial made;
  const bool passed = trial_generate(&made, job.part, plan->clock_hz, job.seed, plan->ticks, why) &&
                      play(self, job, &made, result, why);
  trial_free(&made);
  result->seconds = (double)clock() / CLOCKS_PER_SEC;
  return passed;
}

static void show_progress(const regression *self, bool erase) {
  if (!isatty(STDERR_FILENO)) return;
  fputs("\r\033[K", stderr);
  if (!erase) fprintf(stderr, "%zu of %zu seeds", self->ended, plan_jobs(&self->plan));
}

static bool done(void *context, size_t index, const void *untyped, const fault *failure,
                 fault *why) {
  regression *self = context;
  if (failure && failure->status != STATUS_FAILED) {
    *why = *failure;
    return false;
  }
  const seed_result *result = untyped;
  const regress_job job = plan_job(&self->plan, index);
  const char *chip = lc747_describe_part(job.part)->name;
  chip_totals *totals = &self->totals[job.part];
  totals->seeds++;
  totals->failures += failure != NULL;
  totals->ticks += result->ticks;
  monitor_counts_add(&totals->judged, result->judged);
  self->ended++;
  char *name = memory_printf("seed %" PRIu32, job.seed);
  char *details = *result->replay
                      ? memory_printf("%zu statements: %s", result->statements, result->replay)
                      : memory_printf("--keep saves its script");
  junit_add(&self->xml, chip, name, result->seconds, failure ? failure->text : NULL, details);
  show_progress(self, failure != NULL);
  if (failure) fprintf(self->console, "%s %s: %s\n  %s\n", chip, name, failure->text, details);
  free(details);
  free(name);
  return true;
}

static bool summarise(const regression *self, fault *why) {
  bool passed = true;
  for (lc747_part part = 0; part < (lc747_part)PART_COUNT; part++) {
    const chip_totals *totals = &self->totals[part];
    if (!totals->seeds) continue;
    char judged[MONITOR_COUNTS_TEXT_SIZE];
    fprintf(self->console,
            "%s: %s, %" PRIu64 " seeds, %" PRIu64 " ticks %s, %" PRIu64 " failed; %s\n",
            totals->failures ? "FAIL" : "PASS", lc747_describe_part(part)->name, totals->seeds,
            totals->ticks, self->plan.model_only ? "run on the model alone" : "compared",
            totals->failures, monitor_counts_text(totals->judged, judged));
    passed = passed && !totals->failures;
  }
  *why = (fault){.status = STATUS_FAILED};
  return passed;
}

// Any later seeds are checked as they are saved.
static bool may_keep(const regress_plan *plan, fault *why) {
  const size_t most_checked = 100000;
  bool good = make_folder(plan, why);
  for (size_t i = 0; good && i < plan_jobs(plan) && i < most_checked; i++)
    good = may_save(plan, plan_job(plan, i), why);
  return good;
}

static bool check_engine(regression *self, fault *why) {
  const regress_plan *plan = &self->plan;
  if (!plan->rtl_path) return true;
  engine_plugin plugin;
  if (!engine_plugin_load(&plugin, plan->rtl_path, plan->first_part, plan->clock_hz, why))
    return false;
  self->from_zeros = !plugin.open_random;
  if (self->from_zeros)
    fputs("note: this engine cannot power up at random, so each seed starts from zeros\n",
          self->console);
  fflush(self->console);
  return true;
}

static bool prepare(regression *self, fault *why) {
  const regress_plan *plan = &self->plan;
  file_roles files = {0};
  const bool claimed = claim_own(plan, &files, why);
  self->console = files.stdout_taken ? stderr : stdout;
  error_report_spare(&files);
  file_roles_free(&files);
  error_report_begin();
  return claimed && check_engine(self, why) && (!plan->keep || may_keep(plan, why)) &&
         (!plan->junit || junit_open(&self->xml, plan->junit, why));
}

static bool run(regression *self, fault *why) {
  const regress_plan *plan = &self->plan;
  const pool seeds = {plan_jobs(plan), plan->workers, sizeof(seed_result), self, work, done};
  const bool ran = pool_run(&seeds, why);
  show_progress(self, true);
  if (!ran || !junit_write(&self->xml, why)) return false;
  error_report_superseded();
  return summarise(self, why);
}

bool command_regress(int argc, char **argv, fault *why) {
  regression self = {0};
  const bool passed =
      plan_parse(&self.plan, argc, argv, why) && prepare(&self, why) && run(&self, why);
  junit_close(&self.xml);
  return passed;
}
