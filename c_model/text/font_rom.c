// SPDX-License-Identifier: MIT
// The glyphs, and the built-in fonts that the build makes from fonts/.
#include "c_model/text/font_rom.h"

#include <string.h>

static const uint16_t FONT_12X18[] = {
#include "lc747_font_12x18.inc"
};

static const uint16_t FONT_8X8[] = {
#include "lc747_font_8x8.inc"
};

_Static_assert(sizeof FONT_12X18 == sizeof(uint16_t[128][18]), "128 glyphs of 18 lines");
_Static_assert(sizeof FONT_8X8 == sizeof(uint16_t[64][8]), "64 glyphs of 8 lines");

void lc747_font_rom_init(lc747_font_rom *rom, const lc747_part_info *part) {
  *rom = (lc747_font_rom){part->glyphs, part->cell_width, part->cell_height, {0}};
  if (part->cell_width == 8)
    memcpy(rom->lines, FONT_8X8, sizeof FONT_8X8);
  else
    memcpy(rom->lines, FONT_12X18, sizeof FONT_12X18);
}

bool lc747_font_rom_load(lc747_font_rom *rom, const uint16_t *lines, size_t count) {
  if (!lines || count != (size_t)rom->glyphs * rom->height) return false;
  for (size_t i = 0; i < count; i++)
    if (lines[i] >> rom->width) return false;
  memcpy(rom->lines, lines, count * sizeof *lines);
  return true;
}
