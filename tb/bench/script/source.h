// SPDX-License-Identifier: MIT
// Script files, split into statements and words, with each `include` replaced by its file.
#ifndef TB_BENCH_SCRIPT_SOURCE_H
#define TB_BENCH_SCRIPT_SOURCE_H

#include <stddef.h>

#include "sim/base/fault.h"

enum {
  SCRIPT_MOST_STATEMENTS = 1000000,
  SCRIPT_MOST_LINE_BYTES = 65536,
  SCRIPT_MOST_NESTING = 32,  // of `include`, and of `repeat`
};

typedef struct {
  const char *file;
  unsigned line;
  // Word 0 is the keyword. A string keeps its opening quote and its escapes, and loses its closing
  // quote. Spaces around `=` and between a number and its unit are dropped.
  char **words;
  size_t count;
} statement;

typedef struct {
  statement *statements;
  size_t count;
  char **files;  // every file that was read
  size_t file_count;
} script_source;

// Appends a file's statements. Start with a zeroed source. A capture becomes `replay PATH`, with no
// file and no line.
bool source_read(script_source *source, const char *path, fault *why);
// The same for text in memory. `name` stands for the file in messages, and must outlive the source.
bool source_read_text(script_source *source, const char *name, const char *text, fault *why);
void source_free(script_source *source);

// A word as a file name, without quotes. A backslash stands for itself, except before a quote. The
// caller frees the result.
char *word_unquoted(const char *word);
// The folder that holds a statement's file, which its relative paths start from. The caller frees
// it.
char *statement_directory(const statement *line);

#endif
