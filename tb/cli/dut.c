// SPDX-License-Identifier: MIT
// lc747 dut
#include <stdlib.h>

#include "sim/base/memory.h"
#include "tb/cli/commands.h"
#include "tb/cli/options.h"

bool command_dut(int argc, char **argv, fault *why) {
  const option_table table = {"lc747 dut FILE... [options]",
                              "Builds your Verilog, and checks it against the model.", NULL, 0};
  word_list operands = {0};
  const bool parsed = options_parse(&table, argc, argv, &operands, why);
  free((void *)operands.words);
  return parsed && fault_input(why, NULL, 0, "`lc747 dut` is not written yet");
}
