// SPDX-License-Identifier: MIT
// Plays trials on the model, and on all the living mutants beside it.
#ifndef TB_VERIFY_MUTATE_TOOL_HUNT_H
#define TB_VERIFY_MUTATE_TOOL_HUNT_H

#include "tb/command/regress/trial.h"
#include "tb/verify/mutate/tool/ledger.h"
#include "tb/verify/mutate/tool/netlist.h"

// Start with `design` and `book`, and zeros.
typedef struct {
  const netlist *design;
  ledger *book;
  const kernel_functions *functions;
  kernel *lanes;
  unsigned lane_count;
  size_t chosen[MOST_LANES];  // the mutant in each lane from 1
  size_t chosen_count, living;
  const char *trial_name;
  uint64_t trials, ticks;
} hunt;

// Fails if the core with no mutation differs from the model.
bool hunt_with(hunt *self, const trial *played, const char *name, fault *why);
// Brings each mutant's `strayed` up to date, as hunt_end() does.
void hunt_note_strays(const hunt *self);
void hunt_end(hunt *self);

#endif
