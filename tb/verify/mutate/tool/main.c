// SPDX-License-Identifier: MIT
// Takes the mutation score of one draw: hunts with scenarios and seeds, tries to prove the
// survivors equivalent, and checks the verdicts in a Verilated engine.
#include <inttypes.h>
#include <stdlib.h>

#include "sim/base/memory.h"
#include "sim/base/options.h"
#include "sim/base/words.h"
#include "tb/verify/mutate/tool/hunt.h"
#include "tb/verify/mutate/tool/prove.h"
#include "tb/verify/mutate/tool/replay.h"

typedef struct {
  const char *draw, *cache, *resume, *audit;
  uint64_t starts, seconds, last_seconds, replays;
  suite trials;
  course order;
  ledger book;
  netlist design;
} scoring;

static bool parse(scoring *self, int argc, char **argv, fault *why) {
  const char *starts = "0";
  const char *replays = "0";
  const char *seconds = "2";
  const char *last_seconds = "0";
  const option options[] = {
      SUITE_OPTION_ROWS(self->trials),
      {"--draw", "FOLDER", "What draw.sh wrote", &self->draw, NULL},
      {"--starts", "N", "Power-ups to try first, with a short script each", &starts, NULL},
      {"--replay", "N", "Play N killed mutants and all others in Verilator too", &replays, NULL},
      {"--cache", "FOLDER", "For Verilator's runtime", &self->cache, NULL},
      {"--seconds", "N", "For each call of the prover; 2 by default, 0 for no proofs", &seconds,
       NULL},
      {"--last-seconds", "N", "The same, to try harder where that fails", &last_seconds, NULL},
      {"--resume", NULL, "Keep the kills and proofs of the last run", &self->resume, NULL},
      {"--audit", NULL, "Also try to prove the killed mutants, and fail if that succeeds",
       &self->audit, NULL},
  };
  const option_table table = {"hunt --chip NAME --draw FOLDER [options] [SCENARIO...]",
                              "Takes the mutation score of a draw of mutants.", options,
                              COUNT_OF(options)};
  return options_parse(&table, argc, argv, &self->trials.scenarios, why) &&
         suite_check(&self->trials, why) &&
         (self->draw || fault_input(why, NULL, 0, "--draw is needed")) &&
         word_number(starts, "--starts", 100000, &self->starts, why) &&
         word_number(replays, "--replay", MOST_LANES, &self->replays, why) &&
         (!self->replays || self->cache || fault_input(why, NULL, 0, "--replay needs --cache")) &&
         word_number(seconds, "--seconds", 86400, &self->seconds, why) &&
         word_number(last_seconds, "--last-seconds", 86400, &self->last_seconds, why);
}

static bool load(scoring *self, fault *why) {
  const lc747_part part = self->trials.part;
  if (!ledger_open(&self->book, lc747_describe_part(part)->name, self->draw, self->resume, why))
    return false;
  if (self->book.count >= MOST_LANES)
    return fault_input(why, self->draw, 0, "a draw may have %d mutants at most", MOST_LANES - 1);
  char *path = memory_printf("%s/netlist.json", self->draw);
  const bool read = netlist_read(&self->design, path, part, self->book.count, why);
  free(path);
  return read;
}

static bool hunt_in(void *context, const trial *played, const char *name, fault *why) {
  return hunt_with(context, played, name, why);
}

// It stops when no mutant is left.
static bool hunt_part(scoring *self, hunt *chase, size_t first, size_t end, fault *why) {
  for (size_t i = first, alive = 0; i < end && (alive = ledger_count(&self->book, ALIVE)); i++)
    if (!course_play(&self->order, self->order.names[i], hunt_in, chase, why) ||
        (ledger_count(&self->book, ALIVE) < alive && !ledger_save(&self->book, why)))
      return false;
  hunt_note_strays(chase);
  return true;
}

static bool prove_all(scoring *self, verdict of, effort limit, fault *why) {
  for (size_t i = 0; limit.seconds && i < self->book.count; i++) {
    mutant *each = &self->book.mutants[i];
    if (each->verdict != of) continue;
    proof result;
    if (!prove(&self->design, &self->book, i, limit, &result, why)) return false;
    if (of == KILLED && result.proved)
      return fault_failed(why, NULL, 0, "%s is proved equivalent, but %s", each->name, each->note);
    if (of == ALIVE) ledger_note(each, result.proved ? PROVED : ALIVE, "%s", result.note);
    if (!ledger_save(&self->book, why)) return false;
  }
  return true;
}

// Proofs come before the last seeds, which then run only while a mutant is left to kill.
static bool judge(scoring *self, fault *why) {
  const course *order = &self->order;
  const effort first = {(unsigned)self->seconds, false},
               last = {(unsigned)self->last_seconds, true};
  hunt chase = {.design = &self->design, .book = &self->book};
  const bool good = hunt_part(self, &chase, 0, order->main_part, why) &&
                    prove_all(self, ALIVE, first, why) && prove_all(self, ALIVE, last, why) &&
                    hunt_part(self, &chase, order->main_part, order->count, why) &&
                    (!self->audit || prove_all(self, KILLED, last.seconds ? last : first, why));
  hunt_end(&chase);
  if (good)
    printf("%s: %" PRIu64 " scripts, %" PRIu64 " ticks; the netlist with no mutation agreed\n",
           self->book.chip, chase.trials, chase.ticks);
  return good && ledger_save(&self->book, why);
}

static bool score(scoring *self, int argc, char **argv, fault *why) {
  if (!parse(self, argc, argv, why) || !load(self, why)) return false;
  self->order = course_of(&self->trials, (unsigned)self->starts);
  if (!judge(self, why)) return false;
  fflush(stdout);
  if (self->replays && !replay_verdicts(&self->book, &self->order, self->replays, self->cache, why))
    return false;
  *why = (fault){.status = STATUS_FAILED};
  return ledger_report(&self->book, stdout);
}

int main(int argc, char **argv) {
  scoring self = {0};
  fault why;
  if (score(&self, argc, argv, &why)) why = (fault){.status = STATUS_PASS};
  if (*why.text) fprintf(stderr, "%s\n", why.text);
  netlist_free(&self.design);
  ledger_free(&self.book);
  course_free(&self.order);
  suite_free(&self.trials);
  return (int)why.status;
}
