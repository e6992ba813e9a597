// SPDX-License-Identifier: MIT
// Runs the optional program sigrok-cli, with no shell, on a `.sr` file.
#ifndef SIM_HOST_CAPTURE_SIGROK_H
#define SIM_HOST_CAPTURE_SIGROK_H

#include <stdio.h>

#include "sim/base/process.h"

typedef struct {
  process child;
  FILE *errors;  // what it says on its standard error
} sigrok;

// `action` is its one option besides the file. The caller closes the stream of its output. NULL
// with a fault if the program cannot be run.
FILE *sigrok_start(sigrok *self, const char *path, const char *action, fault *why);
// Once the stream has been read to its end: whether the program read the whole file.
bool sigrok_finish(sigrok *self, const char *path, fault *why);
// Ends the program if it is still running.
void sigrok_release(sigrok *self);

#endif
