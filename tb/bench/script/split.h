// SPDX-License-Identifier: MIT
// Splits a script's line into words.
#ifndef TB_BENCH_SCRIPT_SPLIT_H
#define TB_BENCH_SCRIPT_SPLIT_H

#include <stddef.h>

#include "sim/base/fault.h"

enum { SCRIPT_MOST_LINE_BYTES = 65536 };

// Words one after another, each with its terminator. The first is the keyword. A string keeps its
// opening quote and its escapes, and loses its closing quote. Spaces around `=` and between a
// number and its unit are dropped.
typedef struct {
  size_t count, bytes;
  char text[2 * SCRIPT_MOST_LINE_BYTES];
} split_words;

// `file` is the line's own. The fault has no file or line yet.
bool split_line(const char *line, const char *file, split_words *words, fault *why);

// A word as a file name, without quotes. A backslash stands for itself, except before a quote. The
// caller frees the result.
char *word_unquoted(const char *word);
// The path of an input that a word in `file` names. The caller frees it.
char *word_path(const char *word, const char *file);

#endif
