// SPDX-License-Identifier: MIT
// Scripts for somebody else's design. They keep to the datasheet's rules, and are a row of *looks*:
// the host writes, the chip settles, and then a field goes by with no traffic.
#ifndef TB_COMMAND_DUT_STIMULUS_H
#define TB_COMMAND_DUT_STIMULUS_H

#include "tb/command/dut/features.h"
#include "tb/command/dut/premises.h"
#include "tb/command/regress/trial.h"

typedef struct {
  lc747_part part;
  uint32_t clock_hz;
  features chosen;
  premises waived;        // the scripts spend no time on these
  uint64_t from, settle;  // as the judge has them
} stimulus_rules;

typedef struct {
  unsigned vp, hp;
} text_place;

// Where the text is, unless the design has the feature `position`.
text_place stimulus_home(lc747_part part);
bool stimulus_of_seed(trial *made, const stimulus_rules *rules, uint32_t seed, fault *why);
// Plain text at home, for a whole frame from tick `*start` on, which is not before `from`.
bool stimulus_of_test_card(trial *made, lc747_part part, uint32_t clock_hz, bool lines625,
                           uint64_t from, uint64_t *start, fault *why);

#endif
