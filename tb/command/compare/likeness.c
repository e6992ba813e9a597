// SPDX-License-Identifier: MIT
// Reads a cell of the recording against every glyph of the font.
#include <math.h>

#include "tb/command/compare/judges.h"

enum { LIT_WITHIN_MV = 300, FEWEST_EXTRA_DOTS = 8 };
static const double LEAST_CORRELATION = 0.75;

typedef struct {
  const evidence *from;
  const reference *screen;
  int phase, top, left, width, height;
  const text_row *row;
  double lit_mv;
} cell_view;

static const dot_tally *dot_at(const cell_view *cell, int x, int y) {
  return tallies_at(cell->from->tallies, cell->phase, cell->top + y, cell->left + x);
}

static bool glyph_has(const cell_view *cell, unsigned code, int x, int y) {
  if (x < 0 || x >= cell->width || y < 0) return false;
  const unsigned line =
      lc747_glyph_line(cell->screen->chip, code, (unsigned)(y / cell->row->vsize));
  return line >> (cell->screen->part->cell_width - 1 - x / cell->row->hsize) & 1;
}

// 1 at the character level, falling to 0 well before the border's.
static double whiteness(const cell_view *cell, const dot_tally *dot) {
  return fmin(fmax(1.4 - fabs(dot->mv - cell->lit_mv) / 500, 0), 1);
}

static double correlation(const cell_view *cell, unsigned code) {
  double count = 0, lit = 0, white = 0, squares = 0, both = 0;
  for (int i = 0; i < cell->width * cell->height; i++) {
    const dot_tally *dot = dot_at(cell, i % cell->width, i / cell->width);
    if (!dot->count) continue;
    const double value = whiteness(cell, dot);
    const bool has = glyph_has(cell, code, i % cell->width, i / cell->width);
    count++;
    lit += has;
    white += value;
    squares += value * value;
    both += has * value;
  }
  const double spread = (count * lit - lit * lit) * (count * squares - white * white);
  return spread > 0 ? (count * both - lit * white) / sqrt(spread) : 0;
}

static bool looks_lit(const cell_view *cell, int x, int y) {
  const dot_tally *dot = dot_at(cell, x, y);
  return dot->count && fabs(dot->mv - cell->lit_mv) < LIT_WITHIN_MV;
}

// Video may be as bright as a character. So a dot where the model has video counts only as part of
// a whole glyph, with darker dots all round it.
static int extra_dots(const cell_view *cell, unsigned code) {
  int extra = 0, dark = 0, beside = 0, lit_beside = 0;
  for (int i = 0; i < cell->width * cell->height; i++) {
    const int x = i % cell->width;
    const int y = i / cell->width;
    const dot_tally *dot = dot_at(cell, x, y);
    if (!dot->count || !glyph_has(cell, code, x, y)) continue;
    dark += !looks_lit(cell, x, y);
    if (dot->known || !looks_lit(cell, x, y)) continue;
    extra++;
    for (int side = 0; side < 4; side++) {
      const int near_x = x + (side == 0) - (side == 1);
      const int near_y = y + (side == 2) - (side == 3);
      if (glyph_has(cell, code, near_x, near_y)) continue;
      beside++;
      lit_beside += looks_lit(cell, near_x, near_y);
    }
  }
  return extra >= FEWEST_EXTRA_DOTS && dark * 8 <= extra && lit_beside * 6 <= beside ? extra : 0;
}

likeness cell_likeness(const evidence *from, int phase, int row, int column) {
  const reference *screen = from->model->screen;
  const text_row *band = &screen->rows[row];
  const int width = screen->part->cell_width * band->hsize;
  const tone *inks = from->model->inks;
  const bool dim = from->model->measured[INK_CHARACTER1] && !from->model->measured[INK_CHARACTER0];
  const cell_view cell = {
      from,        screen,         phase,
      band->first, column * width, width,
      band->lines, band,           inks[dim ? INK_CHARACTER1 : INK_CHARACTER0].mid};
  int lit = 0;
  for (int i = 0; i < cell.width * cell.height; i++) lit += looks_lit(&cell, i % width, i / width);
  if (!lit) return (likeness){.blank = true};

  const uint8_t written = screen->cells[row][column].code;
  likeness found = {.code = written};
  double best = correlation(&cell, written);
  for (unsigned code = 0; code + 1 < screen->part->glyphs; code++) {
    const double next = correlation(&cell, code);
    if (fabs(next) <= fabs(best)) continue;
    best = next;
    found.code = (uint8_t)code;
  }
  found.named = fabs(best) > LEAST_CORRELATION;
  found.reversed = best < 0;
  if (found.named && !found.reversed && !screen->own)
    found.extra_dots = extra_dots(&cell, found.code);
  return found;
}
