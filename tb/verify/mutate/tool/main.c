// SPDX-License-Identifier: MIT
// Takes the mutation score of one draw: hunts with scenarios and seeds, then tries to prove the
// survivors equivalent.
#include <inttypes.h>
#include <stdlib.h>

#include "sim/base/memory.h"
#include "sim/base/options.h"
#include "sim/base/words.h"
#include "tb/command/regress/suite.h"
#include "tb/verify/mutate/tool/hunt.h"
#include "tb/verify/mutate/tool/prove.h"

typedef struct {
  const char *draw, *reasons, *resume, *audit;
  uint64_t least, seconds;
  suite trials;
  ledger book;
  netlist design;
} scoring;

static bool parse(scoring *self, int argc, char **argv, fault *why) {
  const char *least = "98";
  const char *seconds = "5";
  const option options[] = {
      SUITE_OPTION_ROWS(self->trials),
      {"--draw", "FOLDER", "What draw.sh wrote", &self->draw, NULL},
      {"--reasons", "FILE", "Mutants that are equivalent for a written reason", &self->reasons,
       NULL},
      {"--least", "PERCENT", "The score that passes; 98 by default", &least, NULL},
      {"--seconds", "N", "For each call of the prover; 5 by default, 0 for no proofs", &seconds,
       NULL},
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
         word_number(least, "--least", 100, &self->least, why) &&
         word_number(seconds, "--seconds", 86400, &self->seconds, why);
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

static bool hunt_and_save(void *context, const trial *played, const char *name, fault *why) {
  hunt *chase = context;
  return !ledger_count(chase->book, ALIVE) ||
         (hunt_with(chase, played, name, why) && ledger_save(chase->book, why));
}

static bool hunt_all(scoring *self, fault *why) {
  hunt chase = {.design = &self->design, .book = &self->book};
  const bool good = suite_visit(&self->trials, hunt_and_save, &chase, why);
  hunt_end(&chase);
  if (good)
    printf("%s: %" PRIu64 " scripts, %" PRIu64 " ticks; the netlist with no mutation agreed\n",
           self->book.chip, chase.trials, chase.ticks);
  return good;
}

static bool prove_all(scoring *self, fault *why) {
  for (size_t i = 0; self->seconds && i < self->book.count; i++) {
    mutant *each = &self->book.mutants[i];
    const bool audited = each->verdict == KILLED && self->audit;
    if (each->verdict != ALIVE && !audited) continue;
    proof result;
    if (!prove(&self->design, &self->book, i, (unsigned)self->seconds, &result, why)) return false;
    if (audited && result.proved)
      return fault_failed(why, NULL, 0, "%s is proved equivalent, but %s", each->name, each->note);
    if (!audited) ledger_note(each, result.proved ? PROVED : ALIVE, "%s", result.note);
    if (!ledger_save(&self->book, why)) return false;
  }
  return true;
}

static bool score(scoring *self, int argc, char **argv, fault *why) {
  if (!parse(self, argc, argv, why) || !load(self, why) || !hunt_all(self, why) ||
      (self->reasons && !ledger_explain(&self->book, self->reasons, why)) ||
      !prove_all(self, why) || !ledger_save(&self->book, why))
    return false;
  *why = (fault){.status = STATUS_FAILED};
  return ledger_report(&self->book, (double)self->least, stdout);
}

int main(int argc, char **argv) {
  scoring self = {0};
  fault why;
  if (score(&self, argc, argv, &why)) why = (fault){.status = STATUS_PASS};
  if (*why.text) fprintf(stderr, "%s\n", why.text);
  netlist_free(&self.design);
  ledger_free(&self.book);
  suite_free(&self.trials);
  return (int)why.status;
}
