// SPDX-License-Identifier: MIT
// Prints a Verilog module with a chip's name and ports, for users to put their design in.
#ifndef TB_COMMAND_DUT_WRAPPER_H
#define TB_COMMAND_DUT_WRAPPER_H

#include <stdio.h>

#include "c_model/lc747.h"

void wrapper_print(lc747_part part, FILE *out);

#endif
