// SPDX-License-Identifier: MIT
// lc747 shrink
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/words.h"
#include "tb/bench/progress.h"
#include "tb/command/commands.h"
#include "tb/command/dut/dut.h"
#include "tb/command/regress/shrink.h"
#include "tb/command/run/rehearsal.h"
#include "tb/command/shrink/flatten.h"

typedef struct {
  dut design;
  third_judge judge;
  bool has_design;
  run_scoreboard board;
  rehearsal stage;
  const char *out, *effort;
  flat_forms forms;
} shrinking;

static bool play(void *context, const trial *played, trial_outcome *outcome, fault *why) {
  shrinking *self = context;
  return rehearsal_play(&self->stage, played, NULL, 0, outcome, why);
}

static bool parse(shrinking *self, int argc, char **argv, uint64_t *budget, fault *why) {
  for (int i = 1; i < argc; i++)
    self->has_design |= request_is_source(argv[i]) && strcmp(argv[i - 1], "--out") != 0;
  self->board = self->has_design ? dut_scoreboard(&self->design) : run_own_scoreboard(&self->judge);
  self->board.usage = "lc747 shrink [DESIGN.v...] INPUT... --out FILE.osd [options]";
  self->board.summary =
      "Cuts inputs that fail down to a short script that fails alike. With a design, it takes the "
      "options of dut.";
  const option rows[] = {
      {"--out", "FILE.osd", "The short script", &self->out, NULL},
      {"--shrink", "TICKS", "The effort; 200000000 by default", &self->effort, NULL}};
  option_list more = {0};
  options_add(&more, rows, COUNT_OF(rows));
  return rehearsal_parse(&self->stage, &self->board, &more, argc, argv, why) &&
         (self->out || fault_input(why, NULL, 0, "name the short script with --out FILE.osd")) &&
         (!self->effort || word_number(self->effort, "--shrink", INT64_MAX, budget, why));
}

// A capture reads best as its bytes, but some failures need its own edges. NULL if none fails.
static trial *choose_form(shrinking *self, fault *why) {
  flat_forms *forms = &self->forms;
  trial_outcome exact = {0}, plain = {0};
  if (play(self, &forms->exact, &exact, why))
    fault_set(why, STATUS_FAILED, NULL, 0, "nothing to shrink: the run passes%s",
              forms->cut ? " for as many statements as can be held" : "");
  if (!*exact.kind) return NULL;
  fault unused;
  if (forms->differ) play(self, &forms->plain, &plain, &unused);
  return strcmp(exact.kind, plain.kind) == 0 ? &forms->plain : &forms->exact;
}

static bool save(const shrinking *self, const trial *shrunk, size_t before, const fault *failure,
                 fault *why) {
  const word_list words = rehearsal_words(&self->stage, self->has_design ? "dut" : "run", self->out,
                                          (const char *const[]){NULL});
  char *command = options_command_line("lc747", (int)words.count, (char **)words.words);
  const bool saved = trial_save(shrunk, self->out, command, why);
  if (saved)
    fprintf(self->stage.setup.files.stdout_taken ? stderr : stdout,
            "%s\nshrunk from %zu statements to %zu: %s\n", failure->text, before,
            shrunk->source.count, command);
  free(command);
  free((void *)words.words);
  return saved;
}

static bool run(shrinking *self, uint64_t budget, fault *why) {
  setup *from = &self->stage.setup;
  if (!setup_open(from, why) || !file_roles_output(&from->files, self->out, FILE_SCRIPT, why) ||
      !rehearsal_prepare(&self->stage, why) || !flatten(from, &self->forms, why))
    return false;
  trial *failing = choose_form(self, why);
  if (!failing) return false;
  const size_t before = failing->source.count;
  if (!shrink(failing, play, self, budget, why)) return false;
  const fault failure = *why;
  return progress_go_on(why) && save(self, failing, before, &failure, why);
}

bool command_shrink(int argc, char **argv, fault *why) {
  shrinking *self = memory_zeroed(1, sizeof *self);
  uint64_t budget = SHRINK_DEFAULT_TICKS;
  const bool shrunk = parse(self, argc, argv, &budget, why) && run(self, budget, why);
  trial_free(&self->forms.plain);
  trial_free(&self->forms.exact);
  rehearsal_free(&self->stage);
  dut_free(&self->design);
  free(self);
  return shrunk;
}
