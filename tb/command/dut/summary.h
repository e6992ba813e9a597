// SPDX-License-Identifier: MIT
// The report of `lc747 dut`: that of `lc747 run`, with what was compared and how.
#ifndef TB_COMMAND_DUT_SUMMARY_H
#define TB_COMMAND_DUT_SUMMARY_H

#include "tb/command/dut/dut.h"

void summary_print(const report *outcome, const dut *of, FILE *out);
// The lines that say what was built, and how it is compared.
void summary_print_terms(const dut *of, const bench_config *config, FILE *out);
// Adds the mismatch's place and assumptions to its description in one line.
void summary_extend(const dut *of, fault *why);
// Adds to what report_json() has made.
void summary_add_json(cJSON *root, const dut *of);
// Adds an array of the assumptions' names.
void summary_add_premises(cJSON *object, const char *name, premises set);

#endif
