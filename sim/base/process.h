// SPDX-License-Identifier: MIT
// Runs other programs, with no shell between.
#ifndef SIM_BASE_PROCESS_H
#define SIM_BASE_PROCESS_H

#include <sys/types.h>

#include "sim/base/fault.h"

// Whether a program of this name is on PATH, or at this path if it has a slash.
bool process_exists(const char *program);

// A program in a process group of its own. Its keeper ends that group if this program dies, even by
// SIGKILL, so nothing that it has started runs on.
typedef struct {
  pid_t program;  // 0 if it is not running
  pid_t keeper;
  int lifeline;  // a pipe, whose closing wakes the keeper
} process;

// Starts `words`, which end with NULL, with no input and with its two outputs on these descriptors.
// Returns 0, or an errno.
int process_start(process *self, const char *const *words, int output, int errors);
// Returns its status, as from waitpid(). If a caught signal comes first, it stops the program and
// returns -1.
int process_wait(process *self);
// Ends the program and all that it has started, if it is running.
void process_stop(process *self);
// Runs `words` in the same way, with all its output on descriptor `output`.
// False only if it could not run to its end; `*passed` says whether its status was 0.
bool process_run(const char *const *words, int output, bool *passed, fault *why);

#endif
