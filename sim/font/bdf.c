// SPDX-License-Identifier: MIT
#include "sim/font/bdf.h"

#include <ft2build.h>
#include <stdio.h>
#include <stdlib.h>
#include FT_FREETYPE_H

#include "sim/font/bdf_scan.h"

enum { UNITS_PER_DOT = 64 };  // FreeType's 26.6 fixed point

static bool is_cell_sized(const font *out, bdf_box box) {
  return box.width == (int)out->width && box.height == (int)out->height;
}

// The cell of the loaded glyph. Some editors shrink FONTBOUNDINGBOX to the lit dots, and then the
// cell is the advance by the ascent and descent.
static bdf_box cell_of(const font *out, FT_Face face, bdf_box bounds, bdf_box glyph) {
  const int ascent = (int)(face->size->metrics.ascender / UNITS_PER_DOT);
  const int descent = (int)(-face->size->metrics.descender / UNITS_PER_DOT);
  const int advance = (int)(face->glyph->metrics.horiAdvance / UNITS_PER_DOT);
  const bdf_box spacing = {advance, ascent + descent, 0, -descent};
  if (is_cell_sized(out, glyph)) return glyph;
  return !is_cell_sized(out, bounds) && is_cell_sized(out, spacing) ? spacing : bounds;
}

// False if a lit dot falls outside the cell.
static bool place(uint16_t *rows, const FT_Bitmap *bitmap, bdf_box glyph, bdf_box cell) {
  const int top = cell.y + cell.height - (glyph.y + glyph.height);
  for (int y = 0; y < glyph.height; y++) {
    for (int x = 0; x < glyph.width; x++) {
      if (!(bitmap->buffer[y * bitmap->pitch + x / 8] & (0x80 >> x % 8))) continue;
      const int row = top + y;
      const int column = glyph.x - cell.x + x;
      if (row < 0 || row >= cell.height || column < 0 || column >= cell.width) return false;
      rows[row] |= (uint16_t)(1U << (cell.width - 1 - column));
    }
  }
  return true;
}

static bool load_glyph(font *out, FT_Face face, unsigned code, const bdf_outline *outline,
                       const char *path, fault *why) {
  const unsigned line = outline->glyph_line[code];
  const FT_UInt index = FT_Get_Char_Index(face, code);
  if (!index || FT_Load_Glyph(face, index, FT_LOAD_DEFAULT))
    return fault_input(why, path, line, "FreeType cannot load encoding %u", code);
  const FT_Bitmap *bitmap = &face->glyph->bitmap;
  if (bitmap->pixel_mode != FT_PIXEL_MODE_MONO)
    return fault_input(why, path, 0, "the font has grey levels; the chip needs one bit a dot");
  const bdf_box glyph = {(int)bitmap->width, (int)bitmap->rows, face->glyph->bitmap_left,
                         face->glyph->bitmap_top - (int)bitmap->rows};
  if (!glyph.width || !glyph.height) return true;
  const bdf_box cell = cell_of(out, face, outline->bounds, glyph);
  if (!is_cell_sized(out, cell))
    return fault_input(why, path, outline->bounds_line,
                       "the font's cell is %dx%d, and the chip's is %ux%u", cell.width, cell.height,
                       out->width, out->height);
  return place(out->rows[code], bitmap, glyph, cell) ||
         fault_input(why, path, line, "encoding %u has a dot outside the %ux%u cell", code,
                     out->width, out->height);
}

static bool load_glyphs(font *out, FT_Library library, const bdf_outline *outline, const char *path,
                        fault *why) {
  FT_Face face = NULL;
  FT_Error error =
      FT_New_Memory_Face(library, (const FT_Byte *)outline->text, (FT_Long)outline->size, 0, &face);
  // A BDF has one map, from its ENCODING values. FreeType selects it only if it is Unicode.
  if (!error && face->num_charmaps) error = FT_Set_Charmap(face, face->charmaps[0]);
  if (!error) error = FT_Select_Size(face, 0);
  if (error)
    return fault_input(why, path, 0,
                       "FreeType refuses this BDF (error 0x%02X); check its properties, its CHARS "
                       "count and its keywords",
                       (unsigned)error);
  for (unsigned code = 0; code < out->count; code++)
    if (outline->glyph_line[code] && !load_glyph(out, face, code, outline, path, why)) return false;
  return true;
}

bool bdf_read(font *out, text_file *file, fault *why) {
  FT_Library library = NULL;
  if (FT_Init_FreeType(&library)) return fault_system(why, file->path, "cannot start FreeType");
  bdf_outline outline;
  const bool read = bdf_scan(&outline, file, out->count, why) &&
                    load_glyphs(out, library, &outline, file->path, why);
  FT_Done_FreeType(library);  // and its face
  free(outline.text);
  if (read && outline.left_out)
    snprintf(out->warning, sizeof out->warning,
             "%.300s:%u: left out %u of %u glyphs, the first here: the chip has only encodings 0 "
             "to %u",
             file->path, outline.left_out_line, outline.left_out, outline.left_out + outline.kept,
             out->count - 1);
  return read;
}
