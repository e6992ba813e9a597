// SPDX-License-Identifier: MIT
// One line of one glyph. Each value here is a mask with a bit for every dot of the line.
#include "c_model/text/dots.h"

#include <limits.h>

enum { MASK_BITS = 16 };

typedef struct {
  unsigned lines[3];  // above, here, below
} glyph_band;

typedef struct {
  uint16_t lit, beside, near;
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

// The flags of each dot. A glyph's line fills the end of the array, leftmost dot first.
static void spread(dot_masks masks, uint16_t flags[MASK_BITS]) {
  static const uint16_t bit[MASK_BITS] = {0x8000, 0x4000, 0x2000, 0x1000, 0x800, 0x400,
                                          0x200,  0x100,  0x80,   0x40,   0x20,  0x10,
                                          0x8,    0x4,    0x2,    0x1};
  for (size_t i = 0; i < MASK_BITS; i++)
    flags[i] = (masks.lit & bit[i] ? LC747_DOT_LIT : 0) |
               (masks.beside & bit[i] ? LC747_DOT_BESIDE : 0) |
               (masks.near & bit[i] ? LC747_DOT_NEAR : 0);
}

unsigned lc747_dots_cut(const lc747_font_rom *rom, unsigned code, const lc747_text_line *line,
                        lc747_dash dashes[LC747_MOST_CELL_CLOCKS]) {
  const glyph_band band = {{line->gy ? lc747_font_rom_line(rom, code, line->gy - 1U) : 0,
                            lc747_font_rom_line(rom, code, line->gy),
                            lc747_font_rom_line(rom, code, line->gy + 1U)}};
  const unsigned hsize = line->hsize;
  uint16_t flags[LC747_LARGEST_SIZE][MASK_BITS];  // by sx
  for (unsigned sx = 0; sx < hsize; sx++) spread(masks_of(&band, line, sx), flags[sx]);

  // Each dot clock either lengthens the last dash or begins another.
  unsigned count = 0;
  unsigned before = UINT_MAX;
  for (unsigned dot = MASK_BITS - rom->width, sx = 0, end = 1; dot < MASK_BITS; end++) {
    count += flags[sx][dot] != before;
    before = flags[sx][dot];
    dashes[count - 1] = (lc747_dash){before, end};
    if (++sx < hsize) continue;
    sx = 0;
    dot++;
  }
  return count;
}
