// SPDX-License-Identifier: MIT
// Fonts and character maps: reading them, the built-in ones, and specimen sheets.
// docs/reference/fonts.md describes the file formats.
#ifndef SIM_FONT_FONT_H
#define SIM_FONT_FONT_H

#include <stdint.h>

#include "sim/base/fault.h"
#include "sim/base/png_file.h"
#include "sim/base/text_file.h"

enum {
  FONT_MAX_GLYPHS = 128,
  FONT_MAX_HEIGHT = 18,
  CHARMAP_MAX_ENTRIES = 1024,
};

// The shape of a chip's font ROM.
typedef struct {
  unsigned width;   // dots
  unsigned height;  // dots
  unsigned count;   // glyphs
} font_size;

#define FONT_SIZE_12X18 ((font_size){12, 18, 128})  // LC74760 and LC74775
#define FONT_SIZE_8X8 ((font_size){8, 8, 64})       // LC74725

typedef struct {
  uint32_t character;  // Unicode
  uint8_t code;
} charmap_entry;

// A character has one code. A code may have several characters, and shows the first.
typedef struct {
  unsigned count;
  charmap_entry entries[CHARMAP_MAX_ENTRIES];
} charmap;

typedef struct {
  unsigned width;
  unsigned height;
  unsigned count;
  uint16_t rows[FONT_MAX_GLYPHS][FONT_MAX_HEIGHT];  // the leftmost dot is bit width-1
  charmap characters;                               // those that the file names; may be empty
  char warning[512];  // what the file holds that the chip cannot show, or ""; tell the user
} font;

// Reads an lc747 text font or a BDF, told apart by content. Codes not in the file are blank.
bool font_read(font *out, const char *path, font_size size, fault *why);
// The same, from a file of which no line has been read.
bool font_parse(font *out, text_file *file, font_size size, fault *why);
// Adds a warning if the last code has dots: the chips draw nothing for it.
void font_check_last_code(font *out, const char *path);

static inline bool font_dot(const font *glyphs, unsigned code, unsigned x, unsigned y) {
  return glyphs->rows[code][y] >> (glyphs->width - 1 - x) & 1;
}

static inline void font_light(font *glyphs, unsigned code, unsigned x, unsigned y) {
  glyphs->rows[code][y] |= (uint16_t)(1U << (glyphs->width - 1 - x));
}

// Where the cells of a sheet are. All but `zoom` are in dots.
typedef struct {
  unsigned zoom;  // pixels to a dot
  unsigned columns, rows;
  unsigned left, top;     // of the first cell
  unsigned across, down;  // from one cell to the next
  unsigned width, height;
} font_grid;

font_grid font_specimen_grid(font_size size);
// Draws every glyph under its code, with its border. The caller frees `rgb`.
picture font_specimen(const font *glyphs);

// Reads a character map for a ROM of `glyph_count` codes.
bool charmap_read(charmap *out, const char *path, unsigned glyph_count, fault *why);
// False if no code shows `character`.
bool charmap_code(const charmap *map, uint32_t character, uint8_t *code);
// The character that `code` shows, or 0 if it has none.
uint32_t charmap_character(const charmap *map, uint8_t code);

// These need no file. `size` is FONT_SIZE_12X18 or FONT_SIZE_8X8.
void font_builtin(font *out, font_size size);
const charmap *charmap_builtin(font_size size);
// The map that goes with a font: its own if it names any character, or else (a BDF never does) the
// built-in one. The result may point into `glyphs`.
const charmap *font_charmap(const font *glyphs);

#endif
