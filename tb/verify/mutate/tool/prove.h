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

typedef struct {
  unsigned seconds;  // for each call of the prover
  bool by_register;  // also try each register that decides the matter, alone with its neighbours
} effort;

// False only if the prover cannot be run.
bool prove(const netlist *design, const ledger *book, size_t index, effort limit, proof *result,
           fault *why);

#endif
