// SPDX-License-Identifier: MIT
// Writes test results as JUnit XML, in constant memory.
#ifndef TB_COMMAND_REGRESS_JUNIT_H
#define TB_COMMAND_REGRESS_JUNIT_H

#include <stdint.h>

#include "sim/base/out_file.h"

// Zeroed, it writes nothing.
typedef struct {
  const char *path;
  FILE *cases;  // kept aside until the totals are known
  uint64_t tests, failures;
  double seconds;
} junit;

bool junit_open(junit *self, const char *path, fault *why);
// `message` and `details` are NULL for a pass.
void junit_add(junit *self, const char *group, const char *name, double seconds,
               const char *message, const char *details);
bool junit_write(junit *self, fault *why);
void junit_close(junit *self);
// A whole report, of a run that came to no verdict.
bool junit_write_error(const char *path, const char *message, fault *why);

#endif
