// SPDX-License-Identifier: MIT
// An output file that takes its name only when it is complete, so a failed run never leaves half a
// file in place of a good one. A file that is replaced keeps its mode, and a symbolic link stays a
// link. Standard output ("-"), other descriptors, pipes and devices are written directly.
#ifndef SIM_BASE_OUT_FILE_H
#define SIM_BASE_OUT_FILE_H

#include <stdio.h>

#include "sim/base/fault.h"

typedef struct unfinished_file unfinished_file;

typedef struct {
  FILE *stream;                // NULL when not open
  char *path;                  // as the user gave it
  unfinished_file *temporary;  // where the bytes go until the commit; NULL if written directly
} out_file;

bool out_file_open(out_file *file, const char *path, fault *why);
bool out_file_write(out_file *file, const void *data, size_t size, fault *why);
// Closes the file and gives it its name. Reports any earlier error on `stream` too.
bool out_file_commit(out_file *file, fault *why);
// Closes and removes an unfinished file. Does nothing to one that is not open.
void out_file_discard(out_file *file);
// Removes every file that is not yet whole. It is safe in a signal handler, and in any thread.
void out_file_abandon_all(void);

#endif
