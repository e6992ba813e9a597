// SPDX-License-Identifier: MIT
// Fits the characters of a font of any size into the chip's cell. FreeType draws them.
#include <ft2build.h>
#include <stdio.h>
#include <string.h>
#include FT_FREETYPE_H

#include "sim/font/convert/readers.h"

enum { UNITS_PER_DOT = 64, LARGEST_SIZE = 48, SMALLEST_SIZE = 3, MOST_NAMED = 24 };

// In dots from the origin, with y downwards. `right` and `bottom` are just outside.
typedef struct {
  int left, top, right, bottom;
} box;

typedef struct {
  font *out;
  FT_Face face;
  bool outline;
  int width, height;  // that the ink may take
  unsigned size;      // an outline's pixels to the em, or a bitmap font's strike
  int baseline;       // the line of the cell below it
} fitter;

static const box NO_INK = {INT16_MAX, INT16_MAX, INT16_MIN, INT16_MIN};

static box joined(box a, box b) {
  return (box){a.left < b.left ? a.left : b.left, a.top < b.top ? a.top : b.top,
               a.right > b.right ? a.right : b.right, a.bottom > b.bottom ? a.bottom : b.bottom};
}

static bool is_lit(FT_GlyphSlot glyph, int x, int y) {
  const FT_Bitmap *bitmap = &glyph->bitmap;
  const int column = x - glyph->bitmap_left;
  const uint8_t *row = bitmap->buffer + (ptrdiff_t)(y + glyph->bitmap_top) * bitmap->pitch;
  return row[column / 8] & 0x80 >> column % 8;
}

// Draws a character into the face's slot. False if the font lacks it.
static bool draw(const fitter *self, uint32_t character, box *ink) {
  const FT_UInt index = FT_Get_Char_Index(self->face, character);
  const FT_Int32 flags =
      FT_LOAD_RENDER | FT_LOAD_TARGET_MONO | (self->outline ? FT_LOAD_NO_BITMAP : 0);
  if (!index || FT_Load_Glyph(self->face, index, flags)) return false;
  FT_GlyphSlot glyph = self->face->glyph;
  if (glyph->bitmap.rows && glyph->bitmap.pixel_mode != FT_PIXEL_MODE_MONO) return false;
  *ink = NO_INK;
  for (int y = -glyph->bitmap_top; y < (int)glyph->bitmap.rows - glyph->bitmap_top; y++)
    for (int x = glyph->bitmap_left; x < glyph->bitmap_left + (int)glyph->bitmap.width; x++)
      if (is_lit(glyph, x, y)) *ink = joined(*ink, (box){x, y, x + 1, y + 1});
  return true;
}

// The ink of the letters and digits, which set the size and the baseline; Q's tail may be moved.
// A font with none is measured by all that is wanted of it.
static box body_of(const fitter *self) {
  box letters = NO_INK;
  box all = NO_INK;
  for (unsigned code = 0; code < self->out->count; code++) {
    const uint32_t character = charmap_character(&self->out->characters, (uint8_t)code);
    const uint32_t small = character | 0x20;
    box ink;
    if (!character || !draw(self, character, &ink)) continue;
    all = joined(all, ink);
    if ((small >= 'a' && small <= 'z' && character != 'Q') ||
        (character >= '0' && character <= '9'))
      letters = joined(letters, ink);
  }
  return letters.right > letters.left ? letters : all;
}

static bool select_size(fitter *self, unsigned size) {
  self->size = size;
  return !(self->outline ? FT_Set_Pixel_Sizes(self->face, size, size)
                         : FT_Select_Size(self->face, (FT_Int)size));
}

// The largest size that fits: of an outline, or among a bitmap font's strikes.
static bool choose_size(fitter *self, const char *path, fault *why) {
  const unsigned end = self->outline ? LARGEST_SIZE : (unsigned)self->face->num_fixed_sizes;
  box body = NO_INK;
  unsigned best = 0;
  int tallest = 0;
  for (unsigned size = self->outline ? SMALLEST_SIZE : 0; size < end; size++) {
    if (!select_size(self, size)) continue;
    body = body_of(self);
    const int height = body.bottom - body.top;
    if (self->outline && height > self->height) break;
    if (height > self->height || height < tallest ||
        (!self->outline && body.right - body.left > self->width))
      continue;
    best = size;
    tallest = height;
    self->baseline = ((int)self->out->height - height) / 2 - body.top;
  }
  if (tallest > 0) return select_size(self, best);
  if (body.right < body.left)
    return fault_input(why, path, 0, "has no one-bit glyph for any character of the map");
  return fault_input(why, path, 0, "its letters take %dx%d dots, and the chip's cell is %ux%u",
                     body.right - body.left, body.bottom - body.top, self->out->width,
                     self->out->height);
}

// An outline that is too wide or too tall is drawn again, narrower or lower.
static bool draw_to_fit(const fitter *self, uint32_t character, box *ink) {
  for (unsigned across = self->size, down = self->size;;) {
    if (self->outline && FT_Set_Pixel_Sizes(self->face, across, down)) return false;
    if (!draw(self, character, ink)) return false;
    const bool wide = ink->right - ink->left > self->width;
    const bool tall = ink->bottom - ink->top > self->height;
    if (!wide && !tall) return true;
    across -= wide;
    down -= tall;
    if (!self->outline || across < SMALLEST_SIZE || down < SMALLEST_SIZE) return false;
  }
}

// Moves an offset so that ink from `from` to `to` lies within `room` dots in the middle of `cell`.
static int kept_within(int offset, int from, int to, int room, unsigned cell) {
  const int margin = ((int)cell - room) / 2;
  if (offset + to > margin + room) offset = margin + room - to;
  return offset + from < margin ? margin - from : offset;
}

static bool place(fitter *self, uint32_t character, unsigned code) {
  font *out = self->out;
  box ink;
  if (!draw_to_fit(self, character, &ink)) return false;
  FT_GlyphSlot glyph = self->face->glyph;
  const int twice_centre =
      self->outline ? ink.left + ink.right : (int)(glyph->advance.x / UNITS_PER_DOT);
  const int left = kept_within(((int)out->width - twice_centre) / 2, ink.left, ink.right,
                               self->width, out->width);
  const int top = kept_within(self->baseline, ink.top, ink.bottom, self->height, out->height);
  for (int y = ink.top; y < ink.bottom; y++)
    for (int x = ink.left; x < ink.right; x++)
      if (is_lit(glyph, x, y)) font_light(out, code, (unsigned)(left + x), (unsigned)(top + y));
  return true;
}

// Each code takes the first of its characters that the font has.
static void place_all(fitter *self, const char *path) {
  font *out = self->out;
  const charmap *map = &out->characters;
  char names[MOST_NAMED * 5 + 1] = "";
  unsigned missing = 0;
  for (unsigned code = 0; code + 1 < out->count; code++) {
    const uint32_t wanted = charmap_character(map, (uint8_t)code);
    bool placed = !wanted || wanted == ' ';
    for (unsigned i = 0; i < map->count && !placed; i++)
      placed = map->entries[i].code == code && place(self, map->entries[i].character, code);
    if (placed || missing++ >= MOST_NAMED) continue;
    char shown[5];
    const size_t used = strlen(names);
    snprintf(names + used, sizeof names - used, " %s", utf8_put(shown, wanted));
  }
  if (missing)
    snprintf(out->warning, sizeof out->warning,
             "%.250s: left %u codes blank, as it has no glyph that fits for%s%s", path, missing,
             names, missing > MOST_NAMED ? " and more" : "");
}

static bool fit_face(font *out, FT_Face face, const char *path, fault *why) {
  // FreeType selects a map only if it is Unicode. Any other is taken to agree with it.
  if (!face->charmap && face->num_charmaps) FT_Set_Charmap(face, face->charmaps[0]);
  const bool outline = FT_IS_SCALABLE(face);
  const int margins = outline ? 2 : 0;  // for the border
  fitter self = {.out = out,
                 .face = face,
                 .outline = outline,
                 .width = (int)out->width - margins,
                 .height = (int)out->height - margins};
  if (!choose_size(&self, path, why)) return false;
  place_all(&self, path);
  return true;
}

bool typeface_read(font *out, const char *path, const char *data, size_t size, fault *why) {
  FT_Library library = NULL;
  if (FT_Init_FreeType(&library)) return fault_system(why, path, "cannot start FreeType");
  FT_Face face = NULL;
  const FT_Error error =
      data ? FT_New_Memory_Face(library, (const FT_Byte *)data, (FT_Long)size, 0, &face)
           : FT_New_Face(library, path, 0, &face);
  const bool read =
      error ? fault_input(why, path, 0,
                          "FreeType refuses it (error 0x%02X): it is damaged or cut short, or is "
                          "compressed and not PCF",
                          (unsigned)error)
            : fit_face(out, face, path, why);
  FT_Done_FreeType(library);  // and its face
  return read;
}
