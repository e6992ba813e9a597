// SPDX-License-Identifier: MIT
// An engine aborts the program on $finish, $stop or $fatal, and an older Verilator exits with
// status 0 on two $finish in one tick. While the guard is up, each of those fails the run.
#ifndef TB_DUT_GUARD_H
#define TB_DUT_GUARD_H

void guard_raise(void);
void guard_lower(void);

#endif
