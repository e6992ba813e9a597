// SPDX-License-Identifier: MIT
// lc747 compare
#include <stddef.h>

#include "tb/cli/commands.h"

bool command_compare(int argc, char **argv, fault *why) {
  (void)argc;
  return fault_input(why, NULL, 0, "`lc747 %s` is not written yet", argv[0]);
}
