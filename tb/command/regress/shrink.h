// SPDX-License-Identifier: MIT
// Cuts a trial that fails down to a short one that still fails in the same way.
#ifndef TB_COMMAND_REGRESS_SHRINK_H
#define TB_COMMAND_REGRESS_SHRINK_H

#include "tb/command/regress/trial.h"

typedef bool trial_player(void *context, const trial *played, trial_outcome *outcome, fault *why);

enum { SHRINK_DEFAULT_TICKS = 200000000 };

// Replays for about `budget` ticks at most; with 0 it only drops what follows the failure. The
// trial must have no `repeat`. `why` describes the failure of the result. False if no judge fails
// it.
bool shrink(trial *failing, trial_player *play, void *context, uint64_t budget, fault *why);

#endif
