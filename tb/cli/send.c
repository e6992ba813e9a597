// SPDX-License-Identifier: MIT
// lc747 send
#include <stddef.h>

#include "tb/cli/commands.h"

bool command_send(int argc, char **argv, fault *why) {
  (void)argc;
  return fault_input(why, NULL, 0, "`lc747 %s` is not written yet", argv[0]);
}
