// SPDX-License-Identifier: MIT
// Which part of which row a line shows.
#include "c_model/text/rows.h"

lc747_text_line lc747_rows_locate(const lc747_text_controls *controls, unsigned cell_height,
                                  const lc747_position *at) {
  const unsigned top = controls->top[at->lines625];
  if (at->line < top) return (lc747_text_line){0};

  unsigned y = at->line - top;
  for (uint8_t row = 0; row < controls->rows; row++) {
    const uint8_t vsize = controls->vsize[row];
    if (y < cell_height * vsize)
      return (lc747_text_line){.in_row = true,
                               .row = row,
                               .glyph_y = y / vsize,
                               .sub_y = y % vsize,
                               .vsize = vsize,
                               .hsize = controls->hsize[row],
                               .rounding = controls->rounding,
                               .thin_border = controls->thin_border};
    y -= cell_height * vsize;
  }
  return (lc747_text_line){0};
}
