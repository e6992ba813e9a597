// SPDX-License-Identifier: MIT
// Verilator ends the whole program when a design calls $finish twice, with status 0, and aborts it
// on $stop or $fatal. While the guard is up, each of those fails the run.
#ifndef TB_DUT_GUARD_H
#define TB_DUT_GUARD_H

void guard_raise(void);
void guard_lower(void);

#endif
