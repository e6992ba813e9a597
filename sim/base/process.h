// SPDX-License-Identifier: MIT
// Runs other programs, with no shell between.
#ifndef SIM_BASE_PROCESS_H
#define SIM_BASE_PROCESS_H

#include <sys/types.h>

#include "sim/base/fault.h"

// Whether a program of this name is on PATH, or at this path if it has a slash.
bool process_exists(const char *program);
// Starts `words`, which end with NULL, with no input and with its two outputs on these descriptors.
// Returns 0, or an errno with `*child` 0.
int process_start(const char *const *words, int output, int errors, pid_t *child);
// Runs `words` in the same way, with all its output on descriptor `output`.
// False only if it could not run to its end; `*passed` says whether its status was 0.
bool process_run(const char *const *words, int output, bool *passed, fault *why);

#endif
