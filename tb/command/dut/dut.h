// SPDX-License-Identifier: MIT
// The scoreboard of `lc747 dut`: a judge with the user's design, beside a run on the model.
#ifndef TB_COMMAND_DUT_DUT_H
#define TB_COMMAND_DUT_DUT_H

#include "tb/command/dut/origin.h"
#include "tb/command/dut/request.h"
#include "tb/command/run/run.h"

// Start with zeros.
typedef struct {
  request request;
  premises waived;  // by --waive
  features chosen;  // what the design has; 0 if the user has not been asked
  bool rehearsing;

  build build;
  judge_rules rules;
  bool placed;  // `origin` has been found
  origin origin;

  coverage coverage;  // of a rehearsal
  setup *from;
  judge *judge;
  premises touched;  // by the mismatch
  char *sketch;      // of it
} dut;

// A rehearsal's tally is a `coverage`.
run_scoreboard dut_scoreboard(dut *self);
// Call when the bench has closed.
void dut_free(dut *self);

#endif
