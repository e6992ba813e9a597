// SPDX-License-Identifier: MIT
// The subcommands of `lc747`. argv[0] is the subcommand's name. On false, `why` holds the exit
// status and, unless it is empty, a message.
#ifndef TB_COMMAND_COMMANDS_H
#define TB_COMMAND_COMMANDS_H

#include "sim/base/fault.h"

typedef bool command_fn(int argc, char **argv, fault *why);

command_fn command_run, command_decode, command_dut, command_compare, command_font;
command_fn command_regress, command_send, command_shrink;

#endif
