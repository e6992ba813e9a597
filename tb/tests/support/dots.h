// SPDX-License-Identifier: MIT
// Reads text back from a recording as a grid of dots, and reads the font files with no help from
// the product.
#ifndef TB_TESTS_SUPPORT_DOTS_H
#define TB_TESTS_SUPPORT_DOTS_H

#include "tb/tests/support/scope.h"

enum { DOTS_TICKS_EACH = 4 };  // 6.75 MHz at 27 MHz

// One field's text area.
typedef struct {
  const scope *view;
  size_t field;
  size_t top;    // line
  long left;     // ticks from the leading edge of sync
  double pitch;  // ticks a dot clock
} dot_grid;

// The datasheets' position of the text, for the default dot clocks. `left` is good to 0.5 us.
dot_grid dots_expected(lc747_part part, const scope *view, size_t field, unsigned vp, unsigned hp);
// The same with `left` measured, after checking it: the text's first dot must have `output` high.
dot_grid dots_aligned(lc747_part part, const scope *view, size_t field, unsigned vp, unsigned hp,
                      uint32_t output);
// The tick in the middle of a dot.
size_t dots_tick(const dot_grid *grid, size_t line, size_t dot);
// What a dot shows: # character, + grey character, o border or fill, x its second level, b
// background, . video, ? anything else.
char dots_at(const dot_grid *grid, size_t line, size_t dot);
// Fails unless the dots from (line, dot) on match the rows of `drawing`, which spaces separate.
void dots_expect(const char *name, const dot_grid *grid, size_t line, size_t dot,
                 const char *drawing);

// Whether the part's file in fonts/ has a dot there. False outside the cell.
bool dots_in_font_file(lc747_part part, unsigned code, int x, int y);

#endif
