// SPDX-License-Identifier: MIT
// A circuit that runs a mutant beside the original, with an output for each way that they can part.
//
// The two share every register but those marked `apart`, and an output goes high if a shared one
// would take different values. So a proof needs to follow the mutation only as far as it reaches.
// Both start from what `por` leaves, with any value in the registers that it does not define. `por`
// stays high for any time, every other input is free, and a RAM may return anything, provided that
// it returns the same to both for the same address.
#ifndef TB_VERIFY_MUTATE_TOOL_MITER_H
#define TB_VERIFY_MUTATE_TOOL_MITER_H

#include <stdio.h>

#include "tb/verify/mutate/tool/netlist.h"

// Writes it as BLIF. Output k, for each state k, is high when that shared state parts. The last is
// high when a pin or a write to RAM differs. States that `por` leaves different are added to
// `apart`. False if no output can be high at all.
bool miter_write(const netlist *design, size_t mutant_index, bool *apart, FILE *out);

#endif
