// SPDX-License-Identifier: MIT
// Checks the gate simulator's verdicts: it plays mutants again in a Verilated engine, co-simulated
// by the bench as `lc747 regress` does it. It runs in the repository's root.
#ifndef TB_VERIFY_MUTATE_TOOL_REPLAY_H
#define TB_VERIFY_MUTATE_TOOL_REPLAY_H

#include "tb/verify/mutate/tool/course.h"
#include "tb/verify/mutate/tool/ledger.h"

// `sample` of the killed mutants must die in the script that killed them, and no later. Each proved
// one must live through the beginning of a seed, and each survivor through the starts and two
// seeds. It prints how the two ways agree, and fails if they do not. `cache` is as for
// build-engine.sh.
bool replay_verdicts(const ledger *book, const course *trials, size_t sample, const char *cache,
                     fault *why);

#endif
