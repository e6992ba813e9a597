// SPDX-License-Identifier: MIT
// What an existing file holds, so that an output does not take the place of something else.
#ifndef TB_BENCH_FILE_KIND_H
#define TB_BENCH_FILE_KIND_H

// Bits, so that an output can name all the kinds that it writes.
typedef enum {
  FILE_OTHER = 0,  // empty, unknown, or a result that no command reads
  FILE_REPORT = 1 << 0,
  FILE_SCRIPT = 1 << 1,
  FILE_SOURCE = 1 << 2,
  FILE_CAPTURE = 1 << 3,      // in a format that lc747 does not write
  FILE_FOREIGN_VCD = 1 << 4,  // from another program
  FILE_WAVE = 1 << 5,
  FILE_FONT = 1 << 6,
  FILE_TYPEFACE = 1 << 7,  // a font in a format that lc747 does not write
  FILE_CHARMAP = 1 << 8,
  FILE_SAMPLES = 1 << 9,  // with no header
  FILE_RECORDING = 1 << 10,
  FILE_PICTURE = 1 << 11,
  FILE_MEMORY_IMAGE = 1 << 12,
  FILE_ENGINE = 1 << 13,
} file_kind;

// By the start of its contents, and by its name only if they say nothing.
file_kind file_kind_of(const char *path);
// "a script"; NULL for a kind that any output may replace.
const char *file_kind_noun(file_kind kind);

#endif
