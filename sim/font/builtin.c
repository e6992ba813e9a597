// SPDX-License-Identifier: MIT
// The built-in fonts and character maps, from the tables that fontgen makes of fonts/.
#include <string.h>

#include "sim/font/font.h"

static const uint16_t rows_12x18[] = {
#include "lc747_font_12x18.inc"
};
static const uint16_t rows_8x8[] = {
#include "lc747_font_8x8.inc"
};
static const charmap charmap_12x18 = {
#include "lc747_charmap_12x18.inc"
};
static const charmap charmap_8x8 = {
#include "lc747_charmap_8x8.inc"
};

static bool is_8x8(font_size size) {
  return size.width == FONT_SIZE_8X8.width;
}

const charmap *charmap_builtin(font_size size) {
  return is_8x8(size) ? &charmap_8x8 : &charmap_12x18;
}

void font_builtin(font *out, font_size size) {
  const uint16_t *rows = is_8x8(size) ? rows_8x8 : rows_12x18;
  *out = (font){.width = size.width, .height = size.height, .count = size.count};
  out->characters = *charmap_builtin(size);
  for (size_t code = 0; code < size.count; code++)
    memcpy(out->rows[code], rows + code * size.height, size.height * sizeof *rows);
}

const charmap *font_charmap(const font *glyphs) {
  if (glyphs->characters.count) return &glyphs->characters;
  return charmap_builtin((font_size){glyphs->width, glyphs->height, glyphs->count});
}
