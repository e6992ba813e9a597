// SPDX-License-Identifier: MIT
// The report of `lc747 dut`: that of `lc747 run`, with what was compared and how.
#ifndef TB_COMMAND_DUT_SUMMARY_H
#define TB_COMMAND_DUT_SUMMARY_H

#include "tb/bench/match/match.h"
#include "tb/bench/report.h"
#include "tb/command/dut/sources.h"

void summary_print(const report *outcome, const match *seen, const design_sources *built,
                   FILE *out);
// Adds to what report_json() has made.
void summary_add_json(cJSON *root, const match *seen, const design_sources *built);

#endif
