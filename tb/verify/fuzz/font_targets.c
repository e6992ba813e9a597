// SPDX-License-Identifier: MIT
// Fuzz targets for fonts and character maps.
#include <string.h>

#include "sim/font/convert/convert.h"
#include "tb/verify/fuzz/fuzz.h"

static void check_charmap(const charmap *map, unsigned glyph_count) {
  PROMISE(map->count <= CHARMAP_MAX_ENTRIES);
  for (unsigned i = 0; i < map->count; i++) {
    uint8_t code = 0;
    PROMISE(charmap_code(map, map->entries[i].character, &code));
    PROMISE(code == map->entries[i].code && code < glyph_count);
  }
}

// Returns `read`. A font that was read fits one of the two ROMs, with no dot outside its cell.
static bool checked(bool read, const font *glyphs) {
  if (!read) return false;
  const font_size size = glyphs->width == FONT_SIZE_8X8.width ? FONT_SIZE_8X8 : FONT_SIZE_12X18;
  PROMISE(glyphs->width == size.width && glyphs->height == size.height);
  PROMISE(glyphs->count == size.count);
  for (unsigned code = 0; code < FONT_MAX_GLYPHS; code++)
    for (unsigned y = 0; y < FONT_MAX_HEIGHT; y++)
      PROMISE(!(glyphs->rows[code][y] >> (code < size.count && y < size.height ? size.width : 0)));
  check_charmap(&glyphs->characters, size.count);
  return true;
}

// Our text format and BDF, as --font reads them.
bool fuzz_font(const fuzz_input *input, fault *why) {
  font glyphs;
  const bool small = checked(font_read(&glyphs, input->path, FONT_SIZE_8X8, why), &glyphs);
  return checked(font_read(&glyphs, input->path, FONT_SIZE_12X18, why), &glyphs) || small;
}

static bool import(const char *path, font_import_options other, fault *why) {
  font glyphs;
  const bool good = checked(font_import(&glyphs, path, &other, why), &glyphs);
  return checked(font_import(&glyphs, path, &(font_import_options){0}, why), &glyphs) || good;
}

// Any format, as `lc747 font convert` reads it.
bool fuzz_font_import(const fuzz_input *input, fault *why) {
  const font_import_options other = strstr(input->text, "STARTFONT")
                                        ? (font_import_options){FONT_SIZE_8X8, .by_character = true}
                                        : (font_import_options){.first = 1};
  return import(input->path, other, why);
}

bool fuzz_sheet(const fuzz_input *input, fault *why) {
  return fuzz_draw(input, "input.png", why) &&
         import("input.png", (font_import_options){FONT_SIZE_8X8, .first = 1}, why);
}

bool fuzz_charmap(const fuzz_input *input, fault *why) {
  charmap map;
  if (!charmap_read(&map, input->path, FONT_MAX_GLYPHS, why)) return false;
  check_charmap(&map, FONT_MAX_GLYPHS);
  return true;
}
