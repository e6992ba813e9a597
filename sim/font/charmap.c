// SPDX-License-Identifier: MIT
// Character maps: looking things up in them, and reading their files.
#include <strings.h>

#include "sim/font/font.h"
#include "sim/font/syntax.h"

bool charmap_code(const charmap *map, uint32_t character, uint8_t *code) {
  for (unsigned i = 0; i < map->count; i++) {
    if (map->entries[i].character != character) continue;
    *code = map->entries[i].code;
    return true;
  }
  return false;
}

uint32_t charmap_character(const charmap *map, uint8_t code) {
  for (unsigned i = 0; i < map->count; i++)
    if (map->entries[i].code == code) return map->entries[i].character;
  return 0;
}

static bool read_lines(charmap *out, text_file *file, unsigned glyph_count, fault *why) {
  char *rest = NULL;
  const char *word = syntax_line(file, &rest);
  if (!word || strcasecmp(word, "lc747-charmap") != 0)
    return fault_input(why, file->path, file->line,
                       "not a character map, which starts with 'lc747-charmap 1'");
  if (!syntax_version(file, rest, why)) return false;
  while ((word = syntax_line(file, &rest))) {
    uint8_t code = 0;
    if (!syntax_mapping(file, word, rest, glyph_count, out, &code, why)) return false;
    if (!charmap_character(out, code))
      return fault_input(why, file->path, file->line,
                         "code %02X has no character; a space is written U+0020", code);
  }
  return out->count || fault_input(why, file->path, 0, "the map has no characters");
}

bool charmap_read(charmap *out, const char *path, unsigned glyph_count, fault *why) {
  text_file file;
  *out = (charmap){0};
  if (!text_file_open(&file, path, why)) return false;
  const bool read = read_lines(out, &file, glyph_count, why);
  text_file_close(&file);
  return read;
}
