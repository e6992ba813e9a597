// SPDX-License-Identifier: MIT
// A circuit that runs a mutant beside the original, with an output for each way that they can part.
//
// The two share every register but those marked `apart`, and an output goes high if a shared one
// would take different values. So a proof needs to follow the mutation only as far as it reaches.
// `por` stays high for any time, and every other input is free. A ROM returns its contents, and a
// RAM anything, provided that it returns the same to both for the same address.
#ifndef TB_VERIFY_MUTATE_TOOL_MITER_H
#define TB_VERIFY_MUTATE_TOOL_MITER_H

#include <stdio.h>

#include "tb/verify/mutate/tool/netlist.h"

typedef enum {
  FROM_ANY_STATE,  // that invariants.v allows; this needs no long runs, but has false differences
  FROM_POWER_ON    // what `por` leaves, with any value in the registers that it does not define
} miter_start;

typedef struct {
  miter_start start;
  bool *apart;  // by state; those that `por` leaves different are added
  // NULL, or the name of a register. All but it and those that feed it then become free inputs, so
  // a proof still holds, but a counterexample may be false.
  const char *focus;
  bool *decisive;  // by state; receives whether an output reads it
} miter_plan;

// Writes it as BLIF. Output k, for each state k, is high when that shared state parts. The last is
// high when a pin or a write to RAM differs. False if no output can be high at all.
bool miter_write(const netlist *design, size_t mutant_index, const miter_plan *plan, FILE *out);

#endif
