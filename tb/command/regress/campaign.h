// SPDX-License-Identifier: MIT
// Runs a plan's seeds side by side, shrinks and saves those that fail, and reports.
#ifndef TB_COMMAND_REGRESS_CAMPAIGN_H
#define TB_COMMAND_REGRESS_CAMPAIGN_H

#include "tb/command/regress/plan.h"
#include "tb/command/regress/trial.h"

typedef struct {
  uint64_t seeds, failures, ticks;
  monitor_counts judged;
} campaign_totals;

// What a command brings to it. The functions that are marked may be NULL.
typedef struct {
  void *self;
  const regress_plan *plan;
  file_roles *files;  // every input, and any output of the command's own
  size_t tally_size;  // of the plain data that a seed brings back
  // Before the first seed, when the outputs have been claimed.
  bool (*begin)(void *self, FILE *console, fault *why);

  // These run in the seed's process. `tally` starts as zeros, and is NULL while shrinking.
  bool (*generate)(void *self, regress_job job, trial *made, fault *why);
  bool (*play)(void *self, regress_job job, const trial *played, void *tally,
               trial_outcome *outcome, fault *why);
  // The command that replays a saved trial, for the caller to free. `font_path` may be NULL.
  char *(*command)(void *self, regress_job job, const char *script_path, const char *font_path);
  // Leaves evidence of a distinct failure. Returns words about it to free, or NULL. Or NULL.
  char *(*show)(void *self, regress_job job, const char *script_path);

  // As each seed ends. Or NULL.
  void (*count)(void *self, regress_job job, const void *tally, const fault *failure);
  bool (*summarise)(void *self, lc747_part part, const campaign_totals *totals, FILE *console,
                    fault *why);
} campaign;

bool campaign_run(const campaign *self, fault *why);

#endif
