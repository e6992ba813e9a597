// SPDX-License-Identifier: MIT
// Follows the blink phase from field to field, and judges how long each phase lasts.
#ifndef TB_COMMAND_COMPARE_BLINK_H
#define TB_COMMAND_COMPARE_BLINK_H

#include "tb/command/compare/verdict.h"

// Start with zeros.
typedef struct {
  int runs;
  blink_run now;
  int longest;         // of any run, in fields
  int shortest_whole;  // of those with another on each side; 0 if there is none
} blink_watch;

// Fields come in order, and may be missing or given twice.
void blink_see(blink_watch *self, int field, int phase, fitted *fit);
void blink_judge(const blink_watch *self, int fields_in_a_phase, verdict *out);

#endif
