// SPDX-License-Identifier: MIT
// Mends the Verilog that GHDL 2.0 prints, which is not always what it has synthesised. A `case`
// loses its `others`, a constant of over 32 bits becomes a string, and some arithmetic is unsigned.
#ifndef TB_COMMAND_DUT_VHDL_MEND_H
#define TB_COMMAND_DUT_VHDL_MEND_H

#include <stdio.h>

#include "sim/base/fault.h"

// `netlist` is the same design from --out=raw-vhdl. A module named `entity`, which may be NULL,
// gets the parameter CLK_HZ. It fails if there is no module.
bool vhdl_mend(FILE *verilog, FILE *netlist, const char *entity, FILE *to, fault *why);

#endif
