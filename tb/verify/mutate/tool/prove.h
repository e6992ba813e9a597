// SPDX-License-Identifier: MIT
// Tries to prove with ABC that a mutant behaves as the original does, for ever and for all inputs.
#ifndef TB_VERIFY_MUTATE_TOOL_PROVE_H
#define TB_VERIFY_MUTATE_TOOL_PROVE_H

#include "tb/verify/mutate/tool/ledger.h"
#include "tb/verify/mutate/tool/netlist.h"

typedef struct {
  bool proved;
  char note[512];
} proof;

// `seconds` limit each call of the prover. False only if it cannot be run.
bool prove(const netlist *design, const ledger *book, size_t index, unsigned seconds, proof *result,
           fault *why);

#endif
