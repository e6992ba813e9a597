// SPDX-License-Identifier: MIT
// A specimen sheet: sixteen cells to a row, each under its code, white with a black border on blue.
#include <string.h>

#include "sim/base/memory.h"
#include "sim/font/font.h"

enum {
  COLUMNS = 16,
  ZOOM = 3,  // pixels to a dot
  GAP = 2,   // dots between cells
  DIGIT_WIDTH = 3,
  DIGIT_HEIGHT = 5,
  LABEL_HEIGHT = DIGIT_HEIGHT + 1,
};

typedef enum { PAPER, LABEL, CELL, BORDER, LIT } ink;

static const uint8_t colours[][3] = {
    [PAPER] = {32, 32, 40}, [LABEL] = {140, 140, 150}, [CELL] = {32, 64, 208},
    [BORDER] = {0, 0, 0},   [LIT] = {255, 255, 255},
};

// Hex digits for the labels, which must not depend on the font shown. An octal digit is a row.
static const uint16_t digits[16] = {075557, 026227, 071747, 071717, 055711, 074717, 074757, 071111,
                                    075757, 075717, 025755, 065656, 034443, 065556, 074647, 074644};

static void paint(const picture *sheet, unsigned x, unsigned y, ink colour) {
  for (unsigned row = y * ZOOM; row < (y + 1) * ZOOM; row++)
    for (unsigned column = x * ZOOM; column < (x + 1) * ZOOM; column++)
      memcpy(sheet->rgb + ((size_t)row * sheet->width + column) * 3, colours[colour], 3);
}

static void draw_digit(const picture *sheet, unsigned left, unsigned top, unsigned digit) {
  enum { DOTS = DIGIT_WIDTH * DIGIT_HEIGHT };
  for (unsigned dot = 0; dot < DOTS; dot++)
    if (digits[digit] >> (DOTS - 1 - dot) & 1)
      paint(sheet, left + dot % DIGIT_WIDTH, top + dot / DIGIT_WIDTH, LABEL);
}

static void draw_cell(const picture *sheet, unsigned left, unsigned top, const font *glyphs,
                      unsigned code) {
  const uint16_t *rows = glyphs->rows[code];
  for (unsigned y = 0; y < glyphs->height; y++) {
    unsigned near = rows[y] | (y ? rows[y - 1] : 0) | (y + 1 < glyphs->height ? rows[y + 1] : 0);
    near |= near << 1 | near >> 1;
    for (unsigned x = 0; x < glyphs->width; x++) {
      const unsigned dot = 1U << (glyphs->width - 1 - x);
      paint(sheet, left + x, top + y, rows[y] & dot ? LIT : near & dot ? BORDER : CELL);
    }
  }
}

font_grid font_specimen_grid(font_size size) {
  font_grid grid = {.zoom = ZOOM,
                    .columns = COLUMNS,
                    .rows = (size.count + COLUMNS - 1) / COLUMNS,
                    .left = GAP,
                    .top = GAP + LABEL_HEIGHT,
                    .across = size.width + GAP,
                    .down = LABEL_HEIGHT + size.height + GAP};
  grid.width = GAP + grid.columns * grid.across;
  grid.height = GAP + grid.rows * grid.down;
  return grid;
}

picture font_specimen(const font *glyphs) {
  const font_grid grid =
      font_specimen_grid((font_size){glyphs->width, glyphs->height, glyphs->count});
  picture sheet = {grid.width * ZOOM, grid.height * ZOOM, NULL};
  sheet.rgb = memory_zeroed((size_t)sheet.width * sheet.height, 3);
  for (unsigned dot = 0; dot < grid.width * grid.height; dot++)
    paint(&sheet, dot % grid.width, dot / grid.width, PAPER);
  for (unsigned code = 0; code < glyphs->count; code++) {
    const unsigned left = grid.left + code % COLUMNS * grid.across;
    const unsigned top = grid.top + code / COLUMNS * grid.down;
    draw_digit(&sheet, left, top - LABEL_HEIGHT, code / 16);
    draw_digit(&sheet, left + DIGIT_WIDTH + 1, top - LABEL_HEIGHT, code % 16);
    draw_cell(&sheet, left, top, glyphs, code);
  }
  return sheet;
}
