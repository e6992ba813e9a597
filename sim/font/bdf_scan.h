// SPDX-License-Identifier: MIT
// Checks a BDF before FreeType sees it. FreeType names no line in its errors, and silently pads a
// short bitmap, stops at a bad digit and drops a glyph whose encoding is taken.
#ifndef SIM_FONT_BDF_SCAN_H
#define SIM_FONT_BDF_SCAN_H

#include <stddef.h>

#include "sim/base/text_file.h"
#include "sim/font/font.h"

// In dots; x and y lead from the origin to the bottom left corner.
typedef struct {
  int width, height, x, y;
} bdf_box;

typedef struct {
  char *text;  // the file with plain spacing and line ends; the caller frees it, even after a fault
  size_t size;
  bdf_box bounds;                        // FONTBOUNDINGBOX
  unsigned bounds_line;                  // where that is
  unsigned glyph_line[FONT_MAX_GLYPHS];  // where each code's ENCODING is, or 0
  unsigned kept;                         // glyphs that have a code in the ROM
  unsigned left_out;                     // glyphs that have none
  unsigned left_out_line;                // the first of those
} bdf_outline;

// `file` is just past its STARTFONT line.
bool bdf_scan(bdf_outline *out, text_file *file, unsigned glyph_count, fault *why);

#endif
