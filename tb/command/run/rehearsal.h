// SPDX-License-Identifier: MIT
// Plays many trials under the options of one run. A rehearsal prints nothing and writes no file. It
// has a process of its own, so a design may crash or stop the simulation.
#ifndef TB_COMMAND_RUN_REHEARSAL_H
#define TB_COMMAND_RUN_REHEARSAL_H

#include "tb/command/run/run.h"

// Start with zeros.
typedef struct {
  setup setup;  // the caller opens it, before rehearsal_prepare()
  void *checker;
  option_list options;  // those of the run
  word_list operands;   // those that are not its inputs
} rehearsal;

// Takes the options of a run that write no file, and `more`.
bool rehearsal_parse(rehearsal *self, const run_scoreboard *board, const option_list *more,
                     int argc, char **argv, fault *why);
bool rehearsal_prepare(rehearsal *self, fault *why);
// The trial must have no `repeat` and no `snap`. `tally` is for the scoreboard, and may be NULL.
bool rehearsal_play(rehearsal *self, const trial *played, void *tally, size_t tally_size,
                    trial_outcome *outcome, fault *why);
// The words of a command that plays a script under the same options, followed by `more`, which ends
// with NULL. The caller frees the array.
word_list rehearsal_words(const rehearsal *self, const char *command, const char *script_path,
                          const char *const *more);
void rehearsal_free(rehearsal *self);

#endif
