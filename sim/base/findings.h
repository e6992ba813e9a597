// SPDX-License-Identifier: MIT
// Things that a user should know about a run, but which do not stop it. Repeats are counted.
#ifndef SIM_BASE_FINDINGS_H
#define SIM_BASE_FINDINGS_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include "sim/base/fault.h"

typedef struct {
  const char *name;  // stable, for machines; a string constant
  uint64_t tick;     // of the first occurrence
  uint64_t count;
  char *message;
  double measured, limit;  // in seconds; NAN if the finding is not about a limit
  int row, column;         // -1 if it is not about a cell
} finding;

typedef struct {
  finding *list;
  size_t count;
} findings;

// A repeat has the same name and the same message. The result is valid until the next call.
finding *findings_add(findings *all, const char *name, uint64_t tick, const char *format, ...)
    PRINTF_LIKE(4);
// The first finding of that name, or NULL.
finding *findings_named(const findings *all, const char *name);
// Removes every finding of that name.
void findings_drop(findings *all, const char *name);
// A line for each: "note: MESSAGE (3 times)".
void findings_print(const findings *all, FILE *out);
void findings_free(findings *all);

#endif
