// SPDX-License-Identifier: MIT
// Turns a netlist into C, and builds and loads it with kernel.c. It runs in the repository's root.
#ifndef TB_VERIFY_MUTATE_TOOL_COMPILE_H
#define TB_VERIFY_MUTATE_TOOL_COMPILE_H

#include "tb/verify/mutate/tool/netlist.h"

// Leaves out the mutants that are not among the `count` chosen. NULL on a fault.
const kernel_functions *compile_kernel(const netlist *from, const size_t *chosen, size_t count,
                                       unsigned lane_count, const char *folder, fault *why);

#endif
