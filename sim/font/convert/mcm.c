// SPDX-License-Identifier: MIT
// The MAX7456's character memory: a byte a line in binary, 64 bytes a glyph, of which 54 hold 12x18
// dots of two bits each. Only white dots are kept, as the chip draws its own border.
#include <string.h>

#include "sim/font/convert/readers.h"
#include "sim/font/syntax.h"

enum { WIDTH = 12, HEIGHT = 18, DOTS_PER_BYTE = 4, GLYPH_BYTES = 64 };

static void take_byte(font *out, unsigned code, unsigned index, const char *bits) {
  for (unsigned dot = index * DOTS_PER_BYTE; *bits && dot < WIDTH * HEIGHT; dot++, bits += 2)
    if (strncmp(bits, "10", 2) == 0) font_light(out, code, dot % WIDTH, dot / WIDTH);
}

bool mcm_read(font *out, text_file *file, unsigned first, fault *why) {
  if (out->width != WIDTH)
    return fault_input(why, file->path, 0, "the font's cell is 12x18, and the chip's is %ux%u",
                       out->width, out->height);
  char *rest = NULL;
  syntax_line(file, &rest);
  if (!syntax_end(file, rest, why)) return false;
  unsigned bytes = 0;
  for (const char *bits; (bits = syntax_line(file, &rest)); bytes++) {
    if (strlen(bits) != 8 || strspn(bits, "01") != 8)
      return fault_input(why, file->path, file->line,
                         "expected a byte as eight 0s and 1s, not '%.40s'", bits);
    if (!syntax_end(file, rest, why)) return false;
    const unsigned glyph = bytes / GLYPH_BYTES;
    if (glyph >= first && glyph - first < out->count)
      take_byte(out, glyph - first, bytes % GLYPH_BYTES, bits);
  }
  const unsigned glyphs = bytes / GLYPH_BYTES;
  if (bytes % GLYPH_BYTES)
    return fault_input(why, file->path, file->line,
                       "the last glyph has %u of its %d bytes: a line is missing or repeated",
                       bytes % GLYPH_BYTES, GLYPH_BYTES);
  return font_took_part(out, file->path, first, glyphs, why);
}
