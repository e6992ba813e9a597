// SPDX-License-Identifier: MIT
// Writes a font as our text format, BDF, the image for the font load port, or a specimen sheet.
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/memory.h"
#include "sim/base/out_file.h"
#include "sim/base/words.h"
#include "sim/font/convert/convert.h"

// Characters that cannot be seen, or could be mistaken, are written by number.
static void print_character(FILE *stream, uint32_t character) {
  const bool plain = (character > ' ' && character < 0x7F) ||
                     (character >= 0xC0 && character < 0x2B0) ||
                     (character >= 0x2190 && character < 0x2800);
  char text[5];
  if (plain)
    fprintf(stream, " %s", utf8_put(text, character));
  else
    fprintf(stream, " U+%04" PRIX32, character);
}

static void print_text(FILE *stream, const font *glyphs) {
  const charmap *map = &glyphs->characters;
  fprintf(stream, "lc747-font 1\nsize %ux%u\n", glyphs->width, glyphs->height);
  for (unsigned code = 0; code < glyphs->count; code++) {
    fprintf(stream, "\nglyph %02X", code);
    for (unsigned i = 0; i < map->count; i++)
      if (map->entries[i].code == code) print_character(stream, map->entries[i].character);
    fputc('\n', stream);
    for (unsigned y = 0; y < glyphs->height; y++) {
      for (unsigned x = 0; x < glyphs->width; x++)
        fputc(font_dot(glyphs, code, x, y) ? '#' : '.', stream);
      fputc('\n', stream);
    }
  }
}

static void print_bdf(FILE *stream, const font *glyphs) {
  const unsigned width = glyphs->width;
  const unsigned height = glyphs->height;
  const unsigned descent = height / 6;
  const unsigned bits = (width + 7) / 8 * 8;
  fprintf(stream,
          "STARTFONT 2.1\nFONT -misc-lc747-medium-r-normal--%u-%u-72-72-c-%u-misc-fontspecific\n"
          "SIZE %u 72 72\nFONTBOUNDINGBOX %u %u 0 -%u\n"
          "STARTPROPERTIES 2\nFONT_ASCENT %u\nFONT_DESCENT %u\nENDPROPERTIES\nCHARS %u\n",
          height, height * 10, width * 10, height, width, height, descent, height - descent,
          descent, glyphs->count);
  for (unsigned code = 0; code < glyphs->count; code++) {
    fprintf(stream,
            "STARTCHAR code%02X\nENCODING %u\nSWIDTH %u 0\nDWIDTH %u 0\nBBX %u %u 0 -%u\nBITMAP\n",
            code, code, 1000 * width / height, width, width, height, descent);
    for (unsigned y = 0; y < height; y++)
      fprintf(stream, "%0*X\n", (int)bits / 4, (unsigned)glyphs->rows[code][y] << (bits - width));
    fputs("ENDCHAR\n", stream);
  }
  fputs("ENDFONT\n", stream);
}

// A word for each value of font_addr: "Font ROM" in docs/spec/text.md.
static void print_hex(FILE *stream, const font *glyphs) {
  const unsigned stride = glyphs->height > 8 ? 32 : 8;
  fprintf(stream, "// font_data for each font_addr: %u words to a glyph\n", stride);
  for (unsigned code = 0; code < glyphs->count; code++)
    for (unsigned y = 0; y < stride; y++)
      fprintf(stream, "%0*X\n", (int)glyphs->width / 4,
              y < glyphs->height ? glyphs->rows[code][y] : 0);
}

static const struct {
  const char *name;
  void (*print)(FILE *stream, const font *glyphs);
} FORMATS[] = {[FONT_AS_TEXT] = {"font", print_text},
               [FONT_AS_BDF] = {"bdf", print_bdf},
               [FONT_AS_HEX] = {"hex", print_hex},
               [FONT_AS_PNG] = {"png", NULL}};

bool font_format_of(const char *path, const char *name, font_format *format, fault *why) {
  const char *dot = strrchr(path, '.');
  const char *implied = strcmp(path, "-") == 0 ? "font" : dot ? dot + 1 : "";
  size_t index = 0;
  if (strcasecmp(implied, "mem") == 0) implied = "hex";
  if (!WORD_LOOKUP(name ? name : implied, "format", FORMATS, &index, why))
    return name ? fault_locate(why, "--format", 0)
                : fault_input(why, path, 0,
                              "the name does not tell the format; end it in .font, .bdf, .hex or "
                              ".png, or give --format");
  *format = (font_format)index;
  return true;
}

bool font_export(const font *glyphs, const char *path, font_format format, fault *why) {
  if (format == FONT_AS_PNG) {
    const picture sheet = font_specimen(glyphs);
    const bool written = png_file_write(path, &sheet, why);
    free(sheet.rgb);
    return written;
  }
  out_file file;
  if (!out_file_open(&file, path, why)) return false;
  FORMATS[format].print(file.stream, glyphs);
  return out_file_commit(&file, why);
}
