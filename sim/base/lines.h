// SPDX-License-Identifier: MIT
// Reads text of any length line by line, in constant memory: LF, CRLF or CR, with or without a
// byte-order mark or a final newline, in UTF-16 or any encoding that extends ASCII.
#ifndef SIM_BASE_LINES_H
#define SIM_BASE_LINES_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include "sim/base/fault.h"

enum { LINES_MOST_BYTES = 1 << 20, LINES_CHUNK = 1 << 16 };

typedef enum { LINES_UNSEEN, LINES_BYTES, LINES_UTF16LE, LINES_UTF16BE } lines_encoding;

// Start with `stream` and `path` set and the rest zeroed.
typedef struct {
  FILE *stream;
  const char *path;
  unsigned number;  // of the line last returned, from 1
  lines_encoding encoding;
  uint32_t high_surrogate;
  bool after_cr, drained;
  size_t start, end;                              // the part of `text` that has not been returned
  char text[LINES_MOST_BYTES + 2 * LINES_CHUNK];  // a chunk of UTF-16 can grow by half
} line_reader;

// The next line without its ending, which the caller may change; `*line` is NULL at the end.
bool lines_next(line_reader *self, char **line, fault *why);
// A copy of a name as UTF-8; if it is not that already, it is read as Latin-1. The caller frees it.
char *lines_name(const char *name);

#define fault_at(why, lines, ...) fault_input(why, (lines)->path, (lines)->number, __VA_ARGS__)

#endif
