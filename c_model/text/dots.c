// SPDX-License-Identifier: MIT
// One line of one glyph. Each value here is a mask with a bit for every dot of the line.
#include "c_model/text/dots.h"

typedef struct {
  unsigned lines[3];  // above, here, below
} glyph_band;

typedef struct {
  unsigned lit, beside, near;
} dot_masks;

// The dots that have a glyph dot `i` to their right and `j` below them.
static unsigned g(const glyph_band *band, int i, int j) {
  const unsigned line = band->lines[1 + j];
  return i < 0 ? line >> 1 : line << i;
}

static bool at_side(int side, unsigned part, unsigned size) {
  return part == (side < 0 ? 0 : size - 1);
}

static unsigned rounded_corners(const glyph_band *band, const lc747_text_line *line, int i) {
  unsigned corners = 0;
  for (int j = -1; j <= 1; j += 2)
    if (at_side(j, line->sy, line->vsize))
      corners |= g(band, i, 0) & g(band, 0, j) & ~(g(band, i, -j) & g(band, -i, j));
  return corners;
}

// For part `sx` of each dot.
static dot_masks masks_of(const glyph_band *band, const lc747_text_line *line, unsigned sx) {
  const bool rounds = line->rounding && (line->hsize > 1 || line->vsize > 1);
  dot_masks masks = {.lit = g(band, 0, 0), .beside = g(band, 0, -1) | g(band, 0, 1)};
  for (int i = -1; i <= 1; i += 2) {
    const bool there = at_side(i, sx, line->hsize);
    if (there && rounds) masks.lit |= rounded_corners(band, line, i);
    if (there || !line->thin_border) {
      masks.beside |= g(band, i, 0);
      masks.near |= g(band, i, -1) | g(band, i, 1);
    }
  }
  masks.near |= masks.beside;
  return masks;
}

void lc747_dots_shape(const lc747_font_rom *rom, unsigned code, const lc747_text_line *line,
                      uint8_t shape[LC747_MOST_CELL_CLOCKS]) {
  const glyph_band band = {{line->gy ? lc747_font_rom_line(rom, code, line->gy - 1U) : 0,
                            lc747_font_rom_line(rom, code, line->gy),
                            lc747_font_rom_line(rom, code, line->gy + 1U)}};
  const size_t hsize = line->hsize;
  for (unsigned sx = 0; sx < hsize; sx++) {
    dot_masks masks = masks_of(&band, line, sx);
    for (size_t gx = rom->width; gx--; masks.lit >>= 1, masks.beside >>= 1, masks.near >>= 1)
      shape[gx * hsize + sx] = (masks.lit & 1) * LC747_DOT_LIT |
                               (masks.beside & 1) * LC747_DOT_BESIDE |
                               (masks.near & 1) * LC747_DOT_NEAR;
  }
}
