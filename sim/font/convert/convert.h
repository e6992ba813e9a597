// SPDX-License-Identifier: MIT
// Fonts from and to other formats. docs/reference/fonts.md says how each format is mapped onto the
// ROM.
#ifndef SIM_FONT_CONVERT_CONVERT_H
#define SIM_FONT_CONVERT_CONVERT_H

#include "sim/font/font.h"

typedef struct {
  font_size size;            // all 0: 8x8 if the file is drawn for that cell, or else 12x18
  const char *charmap_path;  // which character each code shows; NULL for the built-in map
  bool by_character;         // take even a cell-sized BDF's glyphs through the character map
  unsigned first;            // the glyph of an MCM file or a sheet that becomes code 0
} font_import_options;

// Reads our text format, BDF, PCF, TrueType, OpenType, a PNG sheet or MCM, told apart by content.
bool font_import(font *out, const char *path, const font_import_options *options, fault *why);

typedef enum { FONT_AS_TEXT, FONT_AS_BDF, FONT_AS_HEX, FONT_AS_PNG } font_format;

// `name` is font, bdf, hex or png. If it is NULL, the path's extension decides.
bool font_format_of(const char *path, const char *name, font_format *format, fault *why);
bool font_export(const font *glyphs, const char *path, font_format format, fault *why);

#endif
