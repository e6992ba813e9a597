// SPDX-License-Identifier: MIT
// Cuts a generated trial that ends in a mismatch down to a short one that still does.
#ifndef TB_COMMAND_REGRESS_SHRINK_H
#define TB_COMMAND_REGRESS_SHRINK_H

#include "tb/command/regress/trial.h"

// Replays for about `budget` ticks at most; with 0 it only drops what follows the mismatch. `why`
// describes the mismatch of the result. False if the trial has no mismatch.
bool shrink(trial *failing, const trial_setup *setup, uint64_t budget, fault *why);

#endif
