// SPDX-License-Identifier: MIT
#include "tb/command/regress/campaign.h"

#include <errno.h>
#include <inttypes.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/base/memory.h"
#include "tb/command/dut/stamp.h"
#include "tb/command/error_report.h"
#include "tb/command/regress/junit.h"
#include "tb/command/regress/pool.h"
#include "tb/command/regress/shrink.h"

enum { MOST_DISTINCT = 256 };

typedef struct {
  uint64_t ticks;
  monitor_counts judged;
  double seconds;
  size_t statements;    // in the saved script
  bool repeated;        // another seed has failed in the same way
  char replay[8192];    // the command; "" if nothing was saved
  char evidence[4096];  // from show()
  _Alignas(max_align_t) char tally[];
} seed_result;

typedef struct {
  const campaign *of;
  const regress_plan *plan;
  junit xml;
  FILE *console;
  campaign_totals totals[PART_COUNT];
  size_t ended;
  _Atomic uint64_t *distinct;  // hashes of the failures so far, shared with the seeds' processes
  regress_job job;             // in one of those
} campaign_state;

static char *path_of(const regress_plan *plan, regress_job job, const char *ending) {
  return memory_printf("%s/%s-%" PRIu32 "%s", plan->folder, lc747_describe_part(job.part)->name,
                       job.seed, ending);
}

static bool may_save(const campaign_state *self, regress_job job, fault *why) {
  file_roles *files = self->of->files;
  char *script_path = path_of(self->plan, job, ".osd"),
       *font_path = path_of(self->plan, job, ".font");
  file_roles_forget_outputs(files);
  const bool good = file_roles_output(files, self->plan->junit, FILE_REPORT, why) &&
                    file_roles_output(files, script_path, FILE_SCRIPT, why) &&
                    file_roles_output(files, font_path, FILE_FONT, why);
  free(font_path);
  free(script_path);
  return good;
}

static bool make_folder(const regress_plan *plan, fault *why) {
  return mkdir(plan->folder, 0777) == 0 || errno == EEXIST ||
         fault_input(why, plan->folder, 0, "cannot make the folder: %s", strerror(errno));
}

static bool save(const campaign_state *self, const trial *made, bool shown, seed_result *result,
                 fault *why) {
  const campaign *of = self->of;
  if (!make_folder(self->plan, why) || !may_save(self, self->job, why)) return false;
  char *script_path = path_of(self->plan, self->job, ".osd");
  char *font_path = made->font ? path_of(self->plan, self->job, ".font") : NULL;
  char *command = of->command(of->self, self->job, script_path, font_path);
  const bool saved = (!font_path || trial_save_font(made, font_path, why)) &&
                     trial_save(made, script_path, command, why);
  if (saved) snprintf(result->replay, sizeof result->replay, "%s", command);
  result->statements = made->source.count;
  char *evidence = saved && shown && of->show ? of->show(of->self, self->job, script_path) : NULL;
  if (evidence) snprintf(result->evidence, sizeof result->evidence, "%s", evidence);
  free(evidence);
  free(command);
  free(font_path);
  free(script_path);
  return saved;
}

// Only one of the seeds that fail alike gets a yes, even if they end together.
static bool is_distinct(const campaign_state *self, const trial_outcome *outcome) {
  const uint64_t start = HASH_START ^ (outcome->variety * PART_COUNT + self->job.part);
  const uint64_t hash = hash_text(start, outcome->kind) | 1;
  for (size_t i = 0; i < MOST_DISTINCT; i++) {
    uint64_t known = 0;
    if (atomic_compare_exchange_strong(&self->distinct[i], &known, hash)) return true;
    if (known == hash) break;
  }
  return false;
}

static bool play_again(void *context, const trial *played, trial_outcome *outcome, fault *why) {
  const campaign_state *self = context;
  return self->of->play(self->of->self, self->job, played, NULL, outcome, why);
}

static bool play(campaign_state *self, trial *made, seed_result *result, fault *why) {
  const campaign *of = self->of;
  // Saved first, so that the script of a crash is there too.
  if (self->plan->keep && !save(self, made, false, result, why)) return false;
  trial_outcome outcome = {0};
  const bool passed = of->play(of->self, self->job, made, result->tally, &outcome, why);
  result->ticks = outcome.ticks;
  result->judged = outcome.judged;
  if (!*outcome.kind) return passed;
  result->repeated = !is_distinct(self, &outcome);
  fault unsaved;
  if (!shrink(made, play_again, self, result->repeated ? 0 : self->plan->shrink_ticks, why) ||
      save(self, made, !result->repeated, result, &unsaved))
    return false;
  const fault found = *why;
  fault_set(why, found.status, NULL, 0, "%s; its script is not saved: %s", found.text,
            unsaved.text);
  return false;
}

static double user_seconds(int whose) {
  struct rusage usage = {0};
  getrusage(whose, &usage);
  return (double)usage.ru_utime.tv_sec + (double)usage.ru_utime.tv_usec / 1e6;
}

static bool work(void *context, size_t index, void *untyped, fault *why) {
  campaign_state *self = context;
  seed_result *result = untyped;
  self->job = plan_job(self->plan, index);
  trial made;
  const bool passed =
      self->of->generate(self->of->self, self->job, &made, why) && play(self, &made, result, why);
  trial_free(&made);
  result->seconds = user_seconds(RUSAGE_SELF) + user_seconds(RUSAGE_CHILDREN);
  return passed;
}

static void show_progress(const campaign_state *self, bool erase) {
  if (!isatty(STDERR_FILENO)) return;
  fputs("\r\033[K", stderr);
  if (!erase) fprintf(stderr, "%zu of %zu seeds", self->ended, plan_jobs(self->plan));
}

static bool done(void *context, size_t index, const void *untyped, const fault *failure,
                 fault *why) {
  campaign_state *self = context;
  if (failure && failure->status != STATUS_FAILED) {
    *why = *failure;
    return false;
  }
  const seed_result *result = untyped;
  const regress_job job = plan_job(self->plan, index);
  const char *chip = lc747_describe_part(job.part)->name;
  campaign_totals *totals = &self->totals[job.part];
  totals->seeds++;
  totals->failures += failure != NULL;
  totals->ticks += result->ticks;
  monitor_counts_add(&totals->judged, result->judged);
  if (self->of->count) self->of->count(self->of->self, job, result->tally, failure);
  self->ended++;
  char *name = memory_printf("seed %" PRIu32, job.seed);
  char *details = *result->replay
                      ? memory_printf("%zu statements%s: %s", result->statements,
                                      result->repeated ? ", not shrunk" : "", result->replay)
                      : memory_printf("--keep saves its script");
  junit_add(&self->xml, chip, name, result->seconds, failure ? failure->text : NULL, details);
  show_progress(self, failure != NULL);
  if (failure) fprintf(self->console, "%s %s: %s\n  %s\n", chip, name, failure->text, details);
  if (*result->evidence) fprintf(self->console, "  %s\n", result->evidence);
  free(details);
  free(name);
  return true;
}

static bool summarise(const campaign_state *self, fault *why) {
  bool passed = true;
  for (lc747_part part = 0; part < (lc747_part)PART_COUNT; part++) {
    const campaign_totals *totals = &self->totals[part];
    if (totals->seeds && !self->of->summarise(self->of->self, part, totals, self->console, why))
      return false;
    passed = passed && !totals->failures;
  }
  *why = (fault){.status = STATUS_FAILED};
  return passed;
}

// Any later seeds are checked as they are saved.
static bool may_keep(const campaign_state *self, fault *why) {
  const size_t most_checked = 100000;
  bool good = make_folder(self->plan, why);
  for (size_t i = 0; good && i < plan_jobs(self->plan) && i < most_checked; i++)
    good = may_save(self, plan_job(self->plan, i), why);
  return good;
}

static bool prepare(campaign_state *self, fault *why) {
  const regress_plan *plan = self->plan;
  file_roles *files = self->of->files;
  const bool claimed = file_roles_output(files, plan->junit, FILE_REPORT, why);
  self->console = files->stdout_taken ? stderr : stdout;
  error_report_spare(files);
  error_report_begin();
  return claimed && self->of->begin(self->of->self, self->console, why) &&
         (!plan->keep || may_keep(self, why)) &&
         (!plan->junit || junit_open(&self->xml, plan->junit, why));
}

static bool run(campaign_state *self, fault *why) {
  const size_t result_size = sizeof(seed_result) + self->of->tally_size;
  const pool seeds = {plan_jobs(self->plan), self->plan->workers, result_size, self, work, done};
  const bool ran = pool_run(&seeds, why);
  show_progress(self, true);
  if (!ran || !junit_write(&self->xml, why)) return false;
  error_report_superseded();
  return summarise(self, why);
}

bool campaign_run(const campaign *self, fault *why) {
  const size_t size = MOST_DISTINCT * sizeof(uint64_t);
  void *shared = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED) return fault_system(why, NULL, "out of memory");
  campaign_state state = {.of = self, .plan = self->plan, .distinct = shared};
  const bool passed = prepare(&state, why) && run(&state, why);
  junit_close(&state.xml);
  munmap(shared, size);
  return passed;
}
