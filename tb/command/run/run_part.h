// SPDX-License-Identifier: MIT
// `lc747 run` is a list of parts, each with its own options and its own state.
#ifndef TB_COMMAND_RUN_RUN_PART_H
#define TB_COMMAND_RUN_RUN_PART_H

#include "tb/command/run/run.h"

// `self` is `size` bytes, zeroed at first. Only `settle` may be NULL. The functions are called in
// this order, each for every part before the next.
typedef struct {
  size_t size;
  void (*add_options)(void *self, option_list *list);
  // The inputs have been checked and the bench is open. A part checks its options, and claims its
  // files through from->files, but writes nothing.
  bool (*claim)(void *self, setup *from, fault *why);
  // No tick has run yet.
  bool (*attach)(void *self, setup *from, fault *why);
  // The inputs have played and passed. A part may run the bench on, or fail the run.
  bool (*settle)(void *self, setup *from, fault *why);
  // Writes the part's files. A run that failed a check or a comparison comes here too.
  bool (*finish)(void *self, setup *from, report *outcome, fault *why);
  // Always called. Removes what is unfinished.
  void (*release)(void *self);
} run_part;

// Whether the checker has found a rule of the datasheet broken. `context` is RUN_CHECKER's state.
bool run_checker_objects(void *context, setup *from);

extern const run_part RUN_PICTURES, RUN_SAMPLES, RUN_WAVE, RUN_VECTORS, RUN_CHECKER;

#endif
