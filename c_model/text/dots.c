// SPDX-License-Identifier: MIT
// One line of one glyph. Each value here is a mask with a bit for every dot of the line.
#include "c_model/text/dots.h"

typedef struct {
  unsigned lines[3];  // above, here, below
} glyph_band;

typedef struct {
  uint64_t lit, beside, near;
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

// The masks with a bit for every dot clock.
static dot_masks widened(const glyph_band *band, const lc747_text_line *line, unsigned width) {
  dot_masks wide = {0};
  for (unsigned sx = 0; sx < line->hsize; sx++) {
    const dot_masks part = masks_of(band, line, sx);
    if (line->hsize == 1) return part;
    for (unsigned dot = 0; dot < width; dot++) {
      const unsigned clock = (dot + 1) * line->hsize - 1 - sx;  // both count from the right
      wide.lit |= (part.lit >> dot & 1) << clock;
      wide.beside |= (part.beside >> dot & 1) << clock;
      wide.near |= (part.near >> dot & 1) << clock;
    }
  }
  return wide;
}

// The place of the lowest 1.
static unsigned lowest_bit(uint64_t mask) {
#ifdef __GNUC__
  return (unsigned)__builtin_ctzll(mask);
#else
  unsigned place = 0;
  while (!(mask >> place & 1)) place++;
  return place;
#endif
}

unsigned lc747_dots_cut(const lc747_font_rom *rom, unsigned code, const lc747_text_line *line,
                        lc747_dash dashes[LC747_MOST_CELL_CLOCKS]) {
  const glyph_band band = {{line->gy ? lc747_font_rom_line(rom, code, line->gy - 1U) : 0,
                            lc747_font_rom_line(rom, code, line->gy),
                            lc747_font_rom_line(rom, code, line->gy + 1U)}};
  const unsigned clocks = rom->width * line->hsize;
  const dot_masks is = widened(&band, line, rom->width);
  // A dash ends at the cell's last dot clock, and at each that differs from the next.
  uint64_t ends =
      1 | (is.lit ^ is.lit << 1) | (is.beside ^ is.beside << 1) | (is.near ^ is.near << 1);
  unsigned count = 0;
  for (ends &= (UINT64_C(1) << clocks) - 1; ends; ends &= ends - 1) {
    const unsigned place = lowest_bit(ends);
    dashes[count++] = (lc747_dash){(is.lit >> place & 1) * LC747_DOT_LIT |
                                       (is.beside >> place & 1) * LC747_DOT_BESIDE |
                                       (is.near >> place & 1) * LC747_DOT_NEAR,
                                   clocks - place};
  }
  return count;
}
