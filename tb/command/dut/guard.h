// SPDX-License-Identifier: MIT
// On $finish, $stop or $fatal an engine ends the whole program: it aborts, or exits with status 0
// or 1, by Verilator's version. While the guard is up, each of those fails the run with a message.
#ifndef TB_COMMAND_DUT_GUARD_H
#define TB_COMMAND_DUT_GUARD_H

void guard_raise(void);
void guard_lower(void);

#endif
