// SPDX-License-Identifier: MIT
// Holds a whole text file in memory, as lines.h decodes it, and steps through UTF-8.
#ifndef SIM_BASE_TEXT_FILE_H
#define SIM_BASE_TEXT_FILE_H

#include <stddef.h>
#include <stdint.h>

#include "sim/base/fault.h"

enum { TEXT_FILE_MAX_BYTES = 64 << 20 };

typedef struct {
  const char *path;  // the caller's string
  unsigned line;     // number of the line last returned, from 1
  char *text;
  char *rest;
} text_file;

// "-" is standard input. The whole file is held in memory.
bool text_file_open(text_file *file, const char *path, fault *why);
// The next line without its ending, which the caller may change; NULL at the end.
char *text_file_line(text_file *file);
void text_file_close(text_file *file);

// Decodes the character at *text and steps past it. A malformed byte gives U+FFFD.
uint32_t utf8_next(const char **text);
// Writes one character and a terminator. Returns `out`.
char *utf8_put(char out[5], uint32_t character);

#endif
