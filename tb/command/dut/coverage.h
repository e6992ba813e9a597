// SPDX-License-Identifier: MIT
// What the dots that were compared have shown, in one run or in many.
#ifndef TB_COMMAND_DUT_COVERAGE_H
#define TB_COMMAND_DUT_COVERAGE_H

#include <stdio.h>

#include "tb/command/dut/survey.h"

// Plain data. Start with zeros.
typedef struct {
  uint64_t compared, lit, skipped;  // as in a match
  uint64_t dots[FEATURE_COUNT];     // compared, that showed each
  // The codes whose middle dot was compared in each cell, and the like for VP and HP, as bits.
  uint64_t codes[LC747_SCREEN_ROWS][LEDGER_COLUMNS][2];
  uint64_t vp, hp;
  premises rested_on;
  uint64_t by_address, by_running_on;  // characters
  uint64_t blink_periods[2];           // fast and slow
  bool fields_used[SURVEY_MOST_FIELDS];
} coverage;

// `judged` has the outputs that were compared in the dot.
void coverage_see(coverage *self, const dot_fact *dot, pin_word judged);
void coverage_add(coverage *self, const coverage *more);
// The features of which a dot was compared, and the number of pairs of code and cell.
features coverage_reached(const coverage *self);
int coverage_pairs(const coverage *self);
// What was covered and what was not, when the scripts had these features and waivers.
void coverage_print(const coverage *self, lc747_part part, features chosen, premises waived,
                    pin_word outputs, FILE *out);

#endif
