// SPDX-License-Identifier: MIT
// The difference picture: the model on the left and the recording on the right, a pair for each
// blink phase that was seen.
#include <math.h>
#include <string.h>

#include "sim/base/memory.h"
#include "tb/command/compare/judges.h"

enum { PANEL_WIDTH = 720, ZOOM = 2, GAP = 8, FROM = US(9), SAMPLES_PER_PIXEL = 2 };

typedef struct {
  uint8_t red, green, blue;
} colour;

static const colour PAPER = {32, 32, 40}, NOT_SEEN = {60, 48, 72}, VIDEO = {56, 88, 72},
                    TOO_HIGH = {255, 48, 48}, TOO_LOW = {32, 160, 255}, FRAME = {255, 220, 0};

typedef struct {
  const evidence *from;
  const imitation *model;
  int phase;
  bool wrong_cells[MOST_ROWS][COLUMNS];
} painter;

static colour grey(const imitation *model, double mv) {
  const double black = model->screen->hints.pedestal_mv;
  const double share = (mv - black) / (model->screen->inks[INK_CHARACTER0].mid - black);
  const uint8_t value = (uint8_t)(235 * fmin(fmax(share, 0), 1));
  return (colour){value, value, value};
}

static colour model_pixel(const painter *self, int line, double time) {
  const reference *screen = self->model->screen;
  const double pitch = self->model->place.pitch;
  const ink which = ink_at(screen, self->phase, line - screen->top,
                           (int)floor((time - TEXT_START) / pitch) - screen->left);
  if (time < screen->window_from || time > screen->window_to) return grey(self->model, 0);
  return which < FLAT_INKS || screen->own ? grey(self->model, screen->inks[which].mid) : VIDEO;
}

// -1 unless the place is in a cell that differs.
static int wrong_cell_at(const painter *self, int y, double time) {
  const placement *place = &self->model->place;
  const int row = row_at(self->model->screen, y);
  const int column =
      column_at(self->model->screen, row, (int)floor((time - place->origin) / place->pitch));
  return column >= 0 && self->wrong_cells[row][column] ? row * COLUMNS + column : -1;
}

// The chip's own colour is taken out, as its pattern would hide the dots.
static colour recorded_pixel(const painter *self, int line, int part, double time) {
  const imitation *model = self->model;
  const int y = line - model->place.top[0];
  const int x = (int)floor((time - model->place.origin) / model->place.pitch);
  const int cell = wrong_cell_at(self, y, time);
  if (cell >= 0 && (wrong_cell_at(self, y + (part ? 1 : -1), time) != cell ||
                    wrong_cell_at(self, y, time - SAMPLES_PER_PIXEL) != cell ||
                    wrong_cell_at(self, y, time + SAMPLES_PER_PIXEL) != cell))
    return FRAME;
  const dot_tally *dot = tallies_at(self->from->tallies, self->phase, y, x);
  if (!dot->count) return NOT_SEEN;
  if (tallies_is_wrong(self->from->tallies, dot)) return dot->error > 0 ? TOO_HIGH : TOO_LOW;
  const ink which = ink_at(model->screen, self->phase, y, x);
  const bool ground = dot->known && which >= FLAT_INKS && time > imitation_from(model) &&
                      time < imitation_to(model);
  return grey(model, ground ? model->inks[which].mid + dot->error : dot->mv);
}

static void paint_pair(const painter *self, const picture *sheet, size_t top, int lines) {
  for (int row = 0; row < lines * ZOOM; row++) {
    uint8_t *pixels = sheet->rgb + ((top + (size_t)row) * sheet->width + GAP) * sizeof(colour);
    const int line = self->model->screen->first_line[1] + row / ZOOM;
    for (size_t column = 0; column < PANEL_WIDTH; column++) {
      const double time = FROM + ((double)column + 0.5) * SAMPLES_PER_PIXEL;
      const colour pair[] = {model_pixel(self, line, time),
                             recorded_pixel(self, line, row % ZOOM, time)};
      memcpy(pixels + column * sizeof(colour), &pair[0], sizeof(colour));
      memcpy(pixels + (PANEL_WIDTH + GAP + column) * sizeof(colour), &pair[1], sizeof(colour));
    }
  }
}

picture difference_picture(const evidence *from, const verdict *outcome) {
  const reference *screen = from->model->screen;
  const bool *has_phase = from->tallies->has_phase;
  const int lines = screen->last_line[0] - screen->first_line[1] + 1;
  const unsigned down = (unsigned)lines * ZOOM + GAP;
  const unsigned pairs = has_phase[0] && has_phase[1] ? 2 : 1;
  painter self = {.from = from, .model = from->model};
  for (const check *each = outcome->checks; each < outcome->checks + outcome->count; each++)
    if (each->column >= 0) self.wrong_cells[each->row][each->column] = true;
  picture sheet = {2 * PANEL_WIDTH + 3 * GAP, GAP + pairs * down, NULL};
  const size_t pixels = (size_t)sheet.width * sheet.height;
  sheet.rgb = memory_zeroed(pixels, sizeof(colour));
  for (size_t i = 0; i < pixels; i++) memcpy(sheet.rgb + i * sizeof(colour), &PAPER, sizeof PAPER);
  for (unsigned pair = 0; pair < pairs; pair++) {
    self.phase = pairs == 2 ? (int)pair : has_phase[1];
    paint_pair(&self, &sheet, GAP + pair * down, lines);
  }
  return sheet;
}
