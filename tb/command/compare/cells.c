// SPDX-License-Identifier: MIT
// Judges each cell, and the picture round the cells.
#include <math.h>
#include <stdlib.h>

#include "sim/base/memory.h"
#include "sim/base/parts.h"
#include "tb/bench/screen.h"
#include "tb/command/compare/judges.h"

enum { FEWEST_FOR_A_LEVEL = 24, FEWEST_OUTSIDE = 3 };

typedef struct {
  int seen, wrong;
  int lines;           // that have a dot which was seen
  int lit;             // dots that the model lights
  double level_error;  // of an ink whose dots are off as a whole, or 0
  bool border_is_off;  // that ink is a border's
} cell_score;

static cell_score score_cell(const evidence *from, const verdict *out, int phase, int row,
                             int column) {
  const reference *screen = from->model->screen;
  const text_row *band = &screen->rows[row];
  const int width = screen->part->cell_width * band->hsize;
  double sums[FLAT_INKS] = {0};
  int counts[FLAT_INKS] = {0};
  cell_score score = {0};
  for (int y = band->first; y < band->first + band->lines; y++) {
    const int seen_above = score.seen;
    for (int x = column * width; x < (column + 1) * width; x++) {
      const dot_tally *dot = tallies_at(from->tallies, phase, y, x);
      const ink which = ink_at(screen, phase, y, x);
      if (!dot->count) continue;
      score.seen++;
      score.lit += is_character(which);
      score.wrong += tallies_is_wrong(from->tallies, dot);
      if (which >= FLAT_INKS) continue;
      sums[which] += dot->error;
      counts[which]++;
    }
    score.lines += score.seen > seen_above;
  }
  for (int i = 0; i < FLAT_INKS; i++) {
    const double limit = fmax(from->tallies->allowed_mv / 2, 2 * out->allowed.level_mv);
    if (counts[i] < FEWEST_FOR_A_LEVEL ||
        fabs(sums[i] / counts[i]) < fmax(limit, 8 * from->tallies->noise_mv / sqrt(counts[i])))
      continue;
    score.level_error = sums[i] / counts[i];
    score.border_is_off = !is_character(i);
  }
  return score;
}

static bool has_fill_of_picture(const reference *screen) {
  return screen->outside != INK_GROUND;
}

static bool uses_sizes(const lc747 *chip) {
  static const char *const fields[] = {"VS1", "VS2", "HS1", "HS2", "SZ1", "SZ2", "SZ9", "SZB"};
  for (size_t i = 0; i < COUNT_OF(fields); i++)
    if (lc747_register(chip, fields[i]) > 0) return true;
  return false;
}

// The assumptions that decide how this cell is drawn.
static assumptions drawing_rests_on(const evidence *from, int row, int column) {
  const reference *screen = from->model->screen;
  const text_cell *cell = &screen->cells[row][column];
  const text_row *band = &screen->rows[row];
  const lc747_part part = lc747_part_of(screen->chip);
  const bool clear = cell->code == screen->part->glyphs - 1;
  // The part with coloured rows has a second space, which takes the fill.
  const bool has_filled_space = part_has_field(part, "DISLIN");
  const bool space = clear || (has_filled_space && cell->code == 0x7E);
  const bool reversed = cell->reversed[0] || cell->reversed[1];
  const bool large = band->hsize > 1 || band->vsize > 1;
  const bool bordered = screen->bordered && !space;

  return ASSUMES_IF(!space && !from->own_font, GLYPHS) |
         ASSUMES_IF(space && (!clear || screen->filled || cell->attributes), SPACES) |
         ASSUMES_IF(screen->filled && (!clear || has_fill_of_picture(screen)), FILL) |
         ASSUMES_IF(screen->blanking_off && !space, BLANKING_OFF) |
         ASSUMES_IF(bordered && !reversed, BORDER) |
         ASSUMES_IF(bordered && reversed, REVERSED_BORDER) |
         ASSUMES_IF(bordered && screen->two_stage, TWO_STAGE_BORDER) |
         ASSUMES_IF(bordered && part_has_field(part, "EGP") && band->hsize > 1, THIN_BORDER) |
         ASSUMES_IF(large && screen->rounding && !space, ROUNDING) |
         ASSUMES_IF(cell->attributes && !screen->part->attributes_in_command, ATTRIBUTE) |
         ASSUMES_IF(reversed && cell->hidden[1], FLASHING_REVERSE) |
         ASSUMES_IF(cell->highlighted, HIGHLIGHT) | ASSUMES_IF(screen->adds_chroma, SECAM_CHROMA);
}

static char *describe_written(const evidence *from, const text_cell *cell, int phase) {
  char code[CODE_TEXT_SIZE];
  if (!from->model->screen->display) return memory_printf("nothing, as the display is off");
  if (cell->code == from->model->screen->part->glyphs - 1) return memory_printf("a blank");
  return memory_printf("\"%s\"%s", code_text(from->characters, cell->code, code),
                       cell->hidden[phase]     ? " hidden"
                       : cell->reversed[phase] ? " reversed"
                                               : "");
}

static void report_cell(const evidence *from, verdict *out, int phase, int row, int column,
                        cell_score score, likeness looks) {
  const reference *screen = from->model->screen;
  const text_cell *cell = &screen->cells[row][column];
  const bool another = looks.named && looks.code != cell->code;
  const bool restyled = looks.named && (looks.reversed != cell->reversed[phase] ||
                                        cell->hidden[phase] || !screen->display);
  const bool gone = looks.blank && score.lit;
  char code[CODE_TEXT_SIZE];
  char detail[96];
  if (another || restyled)
    snprintf(detail, sizeof detail, "it looks like \"%s\"%s",
             code_text(from->characters, looks.code, code), looks.reversed ? " reversed" : "");
  else if (gone)
    snprintf(detail, sizeof detail, "it has no lit dot");
  else if (score.level_error != 0 && looks.named)
    snprintf(detail, sizeof detail, "its %s is %+.0f mV off",
             score.border_is_off ? "border" : "character level", score.level_error);
  else
    snprintf(detail, sizeof detail, "%d of its dots differ%s", score.wrong,
             score.wrong == 1 ? "s" : "");
  const assumptions writing = from->traffic->cell[row][column] | from->traffic->any_cell;
  const assumptions drawn = drawing_rests_on(from, row, column);
  const assumptions sized = ASSUMES_IF(uses_sizes(screen->chip), SIZE_BITS);
  const assumptions hiding =
      ASSUMES(ATTRIBUTE) | ASSUMES(FLASHING_REVERSE) | ASSUMES(SPACES) | ASSUMES(BLANKING_OFF);
  const assumptions rests_on = another       ? writing
                               : looks.named ? drawn
                                             : writing | sized | (gone ? drawn & hiding : drawn);
  char *written = describe_written(from, cell, phase);
  check *item = verdict_differs(out, "cell", rests_on, "row %d, column %d should show %s%s, and %s",
                                row, column, written,
                                !screen->blink_fields ? ""
                                : phase               ? " in phase 2"
                                                      : " in phase 1",
                                detail);
  item->row = row;
  item->column = column;
  free(written);
}

typedef enum { UNSEEN, SAME, DIFFERENT } cell_outcome;

static cell_outcome judge_cell(const evidence *from, verdict *out, int row, int column) {
  cell_outcome outcome = UNSEEN;
  for (int phase = 0; phase < PHASES; phase++) {
    const cell_score score = score_cell(from, out, phase, row, column);
    if (!score.seen) continue;
    outcome = SAME;
    const bool differs = score.wrong || score.level_error != 0;
    if (!differs && from->model->screen->own) continue;
    const likeness looks = cell_likeness(from, phase, row, column);
    if (!differs && !looks.extra_dots) continue;
    if (from->traffic->written[row][column])
      report_cell(from, out, phase, row, column, score, looks);
    return DIFFERENT;
  }
  return outcome;
}

// Row -1 stands for above and below the rows.
static void judge_outside(const evidence *from, verdict *out) {
  const reference *screen = from->model->screen;
  const dot_tallies *tallies = from->tallies;
  const placement *place = &from->model->place;
  int counts[1 + MOST_ROWS] = {0};
  int porches = 0;
  for (int i = 0; i < PHASES * TALLY_LINES; i++) {
    const int y = tallies->first_y + i % TALLY_LINES;
    const int row = row_at(screen, y);
    for (int x = tallies->first_x; x < tallies->first_x + TALLY_DOTS; x++) {
      if (!tallies_is_wrong(tallies, tallies_at(tallies, i / TALLY_LINES, y, x))) continue;
      const double time = place->origin + x * place->pitch;
      if (time < imitation_from(from->model) || time > imitation_to(from->model))
        porches++;
      else if (column_at(screen, row, x) < 0)
        counts[1 + row]++;
    }
  }
  const assumptions fill = ASSUMES_IF(screen->filled, FILL);
  if (porches >= FEWEST_OUTSIDE)
    verdict_differs(out, "porches", ASSUMES(CLIPPING), "%d dots differ outside the picture",
                    porches);
  if (counts[0] >= FEWEST_OUTSIDE)
    verdict_differs(out, "margin", fill, "%d dots differ above or below the rows", counts[0]);
  for (int row = 0; row < screen->row_count; row++) {
    if (counts[1 + row] < FEWEST_OUTSIDE) continue;
    const bool coloured = ink_at(screen, 0, screen->rows[row].first, -1) >= INK_ROW;
    verdict_differs(out, "margin", fill | ASSUMES_IF(coloured, ROW_COLOUR_SPAN),
                    "%d dots differ beside row %d", counts[1 + row], row)
        ->row = row;
  }
}

// Whether any of the cell is within the picture, where the recording has the text.
static bool is_on_screen(const imitation *model, int row, int column) {
  const reference *screen = model->screen;
  const text_row *band = &screen->rows[row];
  const double width = screen->part->cell_width * band->hsize * model->place.pitch;
  const double left = model->place.origin + column * width;
  const int top = model->place.top[0] + band->first;
  return left + width > screen->window_from + US(0.6) && left < screen->window_to - US(0.6) &&
         top + band->lines > screen->first_line[0] && top <= screen->last_line[1];
}

static bool is_most_of(const text_row *band, int lines) {
  return 4 * lines >= 3 * band->lines;
}

// Whether the model lights a dot of the cell, and has most of the cell's lines within the picture.
static bool is_legible(const imitation *model, int row, int column) {
  const reference *screen = model->screen;
  const text_row *band = &screen->rows[row];
  const int width = screen->part->cell_width * band->hsize;
  int lines = 0;
  bool lit = false;
  for (int y = band->first; y < band->first + band->lines; y++) {
    const int line = model->place.top[0] + y;
    if (line < screen->first_line[0] || line > screen->last_line[1]) continue;
    lines++;
    for (int i = 0; i < PHASES * width; i++)
      lit |= is_character(ink_at(screen, i / width, y, column * width + i % width));
  }
  return lit && is_most_of(band, lines) && is_on_screen(model, row, column);
}

character_count count_characters(const evidence *from, const verdict *limits) {
  const reference *screen = from->model->screen;
  character_count count = {0};
  for (int cell = 0; cell < screen->row_count * COLUMNS; cell++) {
    const int row = cell / COLUMNS, column = cell % COLUMNS;
    if (!from->traffic->written[row][column] || !is_legible(from->model, row, column)) continue;
    bool seen = false, differs = false;
    for (int phase = 0; phase < PHASES; phase++) {
      const cell_score score = score_cell(from, limits, phase, row, column);
      seen |= score.lit && is_most_of(&screen->rows[row], score.lines);
      differs |= score.wrong > 0;
    }
    count.legible++;
    count.seen += seen;
    count.same += seen && !differs;
  }
  return count;
}

bool judge_cells(const evidence *from, verdict *out) {
  const reference *screen = from->model->screen;
  unsigned glyphs = 0, wrong_glyphs = 0, undefined = 0;
  for (int row = 0; row < screen->row_count; row++) {
    for (int column = 0; column < COLUMNS; column++) {
      const cell_outcome outcome = judge_cell(from, out, row, column);
      const bool written = from->traffic->written[row][column];
      const uint8_t code = screen->cells[row][column].code;
      undefined += !written && outcome == DIFFERENT;
      if (!written || (outcome == UNSEEN && !is_on_screen(from->model, row, column))) continue;
      out->cells++;
      out->cells_compared += outcome != UNSEEN;
      if (outcome == UNSEEN || code == screen->part->glyphs - 1 ||
          charmap_character(from->characters, code) == ' ')
        continue;
      glyphs++;
      wrong_glyphs += outcome == DIFFERENT;
    }
  }
  judge_outside(from, out);
  if (out->cells_compared < out->cells)
    findings_add(&out->unseen, "cells", 0, "%u written cells, which the recording does not reach",
                 out->cells - out->cells_compared);
  if (undefined)
    findings_add(&out->notes, "undefined-cells", 0,
                 "%u cells that were never written or erased are not blank, and are not judged "
                 "[assumed: %s]",
                 undefined, assumption_name(ASSUMPTION_POWER_UP_VRAM));
  const bool mostly_wrong = 2 * wrong_glyphs > glyphs;
  if (mostly_wrong && !from->own_font)
    findings_add(&out->notes, "other-font", 0,
                 "most characters differ, as they will with a real chip's font: recover it with "
                 "`lc747 font recover`, and give --font");
  return !mostly_wrong;
}
