// SPDX-License-Identifier: MIT
// Prints a Verilog module with a chip's name and ports, for users to put their design in.
#ifndef TB_COMMAND_DUT_WRAPPER_H
#define TB_COMMAND_DUT_WRAPPER_H

#include <stdio.h>

#include "c_model/lc747.h"

void wrapper_print(lc747_part part, FILE *out);
// The same for a digital block, whose module is CHIP_block.
void wrapper_print_block(lc747_part part, FILE *out);
// The module with the chip's name that holds such a block, and gives it sync and a dot clock.
void wrapper_print_adapter(lc747_part part, FILE *out);

#endif
