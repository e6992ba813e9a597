// SPDX-License-Identifier: MIT
// One line of one glyph, with its border and rounding: "Dots" in docs/spec/text.md.
#ifndef LC747_C_MODEL_TEXT_DOTS_H
#define LC747_C_MODEL_TEXT_DOTS_H

#include "c_model/text/font_rom.h"
#include "c_model/text/rows.h"

typedef enum {
  LC747_DOT_FOREGROUND = 1 << 0,
  LC747_DOT_NEIGHBOUR4 = 1 << 1,
  LC747_DOT_NEIGHBOUR8 = 1 << 2,
  LC747_DOT_TRANSPARENT = 1 << 3,
  LC747_DOT_IN_CELL = 1 << 4,
  LC747_DOT_IN_ROW = 1 << 5,
} lc747_dot_flag;

// The text block's result in one tick. All 0 is a tick outside the rows.
typedef struct {
  uint8_t flags;  // lc747_dot_flag bits
  uint8_t attributes, row, column;
} lc747_dot;

enum { LC747_DOT_FLAG_BITS = 6, LC747_MOST_CELL_CLOCKS = LC747_WIDEST_CELL * LC747_LARGEST_SIZE };

// Dot clocks of a cell with the same flags, from the end of the dot run to their left.
typedef struct {
  uint8_t flags, end;
} lc747_dot_run;

// Cuts a cell that holds `code` into dot runs, the rightmost first, and returns how many.
unsigned lc747_dots_cut(const lc747_font_rom *rom, unsigned code, const lc747_text_line *line,
                        lc747_dot_run dot_runs[LC747_MOST_CELL_CLOCKS]);

#endif
