// SPDX-License-Identifier: MIT
// Runs another program.
#ifndef TB_VERIFY_MUTATE_TOOL_SHELL_H
#define TB_VERIFY_MUTATE_TOOL_SHELL_H

#include <stddef.h>

#include "sim/base/fault.h"

// `words` ends with NULL. Returns what the program printed, which the caller frees; or NULL if it
// did not exit with 0.
char *shell_run(const char *const *words, fault *why);

#endif
