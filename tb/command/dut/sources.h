// SPDX-License-Identifier: MIT
// The files that a design was built from, whether the user named them or Verilator found them.
#ifndef TB_COMMAND_DUT_SOURCES_H
#define TB_COMMAND_DUT_SOURCES_H

#include <stddef.h>

#include "sim/base/findings.h"

typedef struct {
  char *path;
  bool named;  // on the command line
  bool empty;  // it holds no more than comments and settings such as `timescale
} design_source;

// Start with zeros.
typedef struct {
  design_source *list;
  size_t count;
} design_sources;

// Passes over what is not a file, and a file that is listed already under any name.
void sources_add(design_sources *self, const char *path, bool named);
// Points out each source that was not named, and each named one that defines nothing.
void sources_note(const design_sources *self, findings *notes);
// Whether a file has these two words in a row, in any case and outside comments that end the line.
// With `second` NULL, the first is enough.
bool sources_mention(const char *path, const char *first, const char *second);
void sources_free(design_sources *self);

#endif
