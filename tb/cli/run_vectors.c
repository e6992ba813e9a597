// SPDX-License-Identifier: MIT
// Not written yet.
#include "tb/cli/run_part.h"

const run_part RUN_VECTORS = {0};
