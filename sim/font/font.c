// SPDX-License-Identifier: MIT
// Tells the font formats apart, and reads our own.
#include "sim/font/font.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "sim/font/bdf.h"
#include "sim/font/syntax.h"

static bool read_size(const font *out, text_file *file, fault *why) {
  char *rest = NULL;
  const char *word = syntax_line(file, &rest);
  const char *size = word && strcasecmp(word, "size") == 0 ? syntax_word(&rest) : NULL;
  char needed[32];
  snprintf(needed, sizeof needed, "%ux%u", out->width, out->height);
  if (!size || !strpbrk(size, "xX"))
    return fault_input(why, file->path, file->line, "expected 'size %s'", needed);
  if (strcasecmp(size, needed) != 0)
    return fault_input(why, file->path, file->line, "the font's cell is %s, and the chip's is %s",
                       size, needed);
  return syntax_end(file, rest, why);
}

static bool read_rows(font *out, text_file *file, uint8_t code, fault *why) {
  for (unsigned row = 0; row < out->height; row++) {
    char *rest = NULL;
    const char *dots = syntax_line(file, &rest);
    if (!dots || strcasecmp(dots, "glyph") == 0)
      return fault_input(why, file->path, file->line, "glyph %02X ends after %u of its %u rows",
                         code, row, out->height);
    if (dots[strspn(dots, ".#")])
      return fault_input(why, file->path, file->line, "a row is made of '.' and '#', not '%s'",
                         dots);
    if (strlen(dots) != out->width)
      return fault_input(why, file->path, file->line, "this row of glyph %02X has %zu dots, not %u",
                         code, strlen(dots), out->width);
    if (!syntax_end(file, rest, why)) return false;
    for (; *dots; dots++)
      out->rows[code][row] = (uint16_t)(out->rows[code][row] << 1 | (*dots == '#'));
  }
  return true;
}

static bool read_glyphs(font *out, text_file *file, fault *why) {
  unsigned defined_at[FONT_MAX_GLYPHS] = {0};
  bool any = false;
  char *rest = NULL;
  for (const char *word; (word = syntax_line(file, &rest)); any = true) {
    uint8_t code = 0;
    if (any && strspn(word, ".#") == out->width)
      return fault_input(why, file->path, file->line, "a glyph has only %u rows", out->height);
    const char *number = strcasecmp(word, "glyph") == 0 ? syntax_word(&rest) : NULL;
    if (!number)
      return fault_input(why, file->path, file->line,
                         "expected 'glyph' and a code; a comment starts with //");
    if (!syntax_mapping(file, number, rest, out->count, &out->characters, &code, why)) return false;
    if (defined_at[code])
      return fault_input(why, file->path, file->line, "glyph %02X is already drawn at line %u",
                         code, defined_at[code]);
    defined_at[code] = file->line;
    if (!read_rows(out, file, code, why)) return false;
  }
  return any || fault_input(why, file->path, 0, "the font has no glyphs");
}

static bool read_either(font *out, text_file *file, fault *why) {
  char *rest = NULL;
  const char *word = syntax_line(file, &rest);
  while (word && strcasecmp(word, "COMMENT") == 0) word = syntax_line(file, &rest);
  if (word && strcasecmp(word, "STARTFONT") == 0) return bdf_read(out, file, why);
  if (!word || strcasecmp(word, "lc747-font") != 0)
    return fault_input(why, file->path, file->line,
                       "not a font, which starts with 'lc747-font 1' or, in BDF, 'STARTFONT'; "
                       "`lc747 font convert` reads other formats");
  return syntax_version(file, rest, why) && read_size(out, file, why) &&
         read_glyphs(out, file, why);
}

void font_check_last_code(font *out, const char *path) {
  static const uint16_t blank[FONT_MAX_HEIGHT];
  const unsigned last = out->count - 1;
  const size_t used = strlen(out->warning);
  if (memcmp(out->rows[last], blank, sizeof blank) == 0) return;
  snprintf(out->warning + used, sizeof out->warning - used,
           "%.300s%s glyph %02X never shows: that code is the transparent space", used ? "" : path,
           used ? ";" : ":", last);
}

bool font_parse(font *out, text_file *file, font_size size, fault *why) {
  *out = (font){.width = size.width, .height = size.height, .count = size.count};
  if (!read_either(out, file, why)) return false;
  font_check_last_code(out, file->path);
  return true;
}

bool font_read(font *out, const char *path, font_size size, fault *why) {
  text_file file;
  if (!text_file_open(&file, path, why)) return false;
  const bool read = font_parse(out, &file, size, why);
  text_file_close(&file);
  return read;
}
