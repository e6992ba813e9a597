// SPDX-License-Identifier: MIT
// The build's tool that turns a font file into the model's table, the RTL's ROM, the character
// map's table or a specimen sheet. It is linked without builtin.c, which needs those tables.
#include <inttypes.h>
#include <stdlib.h>

#include "sim/base/out_file.h"
#include "sim/base/words.h"
#include "sim/font/font.h"

static void print_c(FILE *stream, const font *glyphs) {
  for (unsigned code = 0; code < glyphs->count; code++) {
    for (unsigned row = 0; row < glyphs->height; row++)
      fprintf(stream, "0x%03X, ", glyphs->rows[code][row]);
    fprintf(stream, "// %02X\n", code);
  }
}

// Row r of code c is at [(c * height + r) * width +: width], so the last row is written first.
static void print_verilog(FILE *stream, const font *glyphs) {
  const unsigned width = glyphs->width;
  const unsigned height = glyphs->height;
  fprintf(stream, "localparam [%u*%u*%u-1:0] FONT_%uX%u = {\n", glyphs->count, height, width, width,
          height);
  for (unsigned code = glyphs->count; code--;) {
    fprintf(stream, "  %u'h", width * height);
    for (unsigned row = height; row--;)
      fprintf(stream, "%0*X%s", (int)width / 4, glyphs->rows[code][row], row ? "_" : "");
    fprintf(stream, "%c  // %02X\n", code ? ',' : ' ', code);
  }
  fputs("};\n", stream);
}

static void print_charmap(FILE *stream, const font *glyphs) {
  const charmap *map = &glyphs->characters;
  fprintf(stream, ".count = %u,\n", map->count);
  for (unsigned i = 0; i < map->count; i++)
    fprintf(stream, ".entries[%u] = {0x%04" PRIX32 ", 0x%02X},\n", i, map->entries[i].character,
            map->entries[i].code);
}

typedef void printer(FILE *stream, const font *glyphs);

static bool write_table(const char *path, printer *print, const font *glyphs, fault *why) {
  out_file file;
  if (!out_file_open(&file, path, why)) return false;
  fputs("// SPDX-License-Identifier: MIT\n// Made by fontgen. Edit the font, not this file.\n",
        file.stream);
  print(file.stream, glyphs);
  return out_file_commit(&file, why);
}

static bool write_specimen(const char *path, const font *glyphs, fault *why) {
  const picture sheet = font_specimen(glyphs);
  const bool written = png_file_write(path, &sheet, why);
  free(sheet.rgb);
  return written;
}

static bool generate(int argc, char **argv, fault *why) {
  enum { KIND = 1, SIZE, FONT_FILE, OUT, ARGUMENTS };
  static const struct {
    const char *name;
    printer *print;
  } kinds[] = {
      {"c", print_c}, {"verilog", print_verilog}, {"charmap", print_charmap}, {"specimen", NULL}};
  const struct {
    const char *name;
    font_size size;
  } sizes[] = {{"12x18", FONT_SIZE_12X18}, {"8x8", FONT_SIZE_8X8}};
  size_t kind = 0;
  size_t size = 0;
  font glyphs;
  if (argc != ARGUMENTS)
    return fault_input(why, NULL, 0,
                       "usage: fontgen c|verilog|charmap|specimen 12x18|8x8 FONTFILE OUT");
  if (!WORD_LOOKUP(argv[KIND], "output", kinds, &kind, why) ||
      !WORD_LOOKUP(argv[SIZE], "size", sizes, &size, why) ||
      !font_read(&glyphs, argv[FONT_FILE], sizes[size].size, why))
    return false;
  if (glyphs.warning[0]) fprintf(stderr, "%s\n", glyphs.warning);
  return kinds[kind].print ? write_table(argv[OUT], kinds[kind].print, &glyphs, why)
                           : write_specimen(argv[OUT], &glyphs, why);
}

int main(int argc, char **argv) {
  fault why;
  if (generate(argc, argv, &why)) return STATUS_PASS;
  fprintf(stderr, "%s\n", why.text);
  return (int)why.status;
}
