// SPDX-License-Identifier: MIT
#include "tb/command/compare/reference.h"

#include <math.h>
#include <soxr.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"

enum { MV_PER_CODE = 4, DOT_STEP_BITS = 16 };

static tone tone_of(lc747_tone codes) {
  return (tone){codes.mid * MV_PER_CODE,
                codes.swing / 2.0 * MV_PER_CODE * cexp(I * codes.degrees * M_PI / 180)};
}

static double level_mv(const reference *self, int level) {
  return lc747_level_code(self->chip, (lc747_level)level) * MV_PER_CODE;
}

static void read_levels(reference *self, const lc747_screen *screen) {
  for (int i = 0; i < FLAT_INKS; i++) self->inks[i].mid = level_mv(self, LC747_LEVEL_BORDER0 + i);
  self->inks[INK_GROUND] = tone_of(screen->background);
  for (int row = 0; row < MOST_ROWS; row++)
    self->inks[INK_ROW + row] = tone_of(screen->rows[row].colour);
  self->burst_tone = tone_of(screen->burst);
  self->hints = (video_hints){
      .sync_mv = level_mv(self, LC747_LEVEL_SYNC),
      .pedestal_mv = level_mv(self, LC747_LEVEL_PEDESTAL),
      .progressive = screen->own_sync && screen->progressive,
      .coloured = screen->own_picture && screen->background.swing > 0 && !screen->fills_picture,
      .subcarrier_hz = screen->subcarrier_hz};
}

static void read_cells(reference *self, const lc747_screen *screen) {
  self->row_count = screen->row_count;
  for (int row = 0, first = 0; row < self->row_count; first += self->rows[row++].lines) {
    const int hsize = screen->rows[row].hsize, vsize = screen->rows[row].vsize;
    self->rows[row] = (text_row){first, self->part->cell_height * vsize, hsize, vsize};
    for (int column = 0; column < COLUMNS; column++) {
      text_cell *cell = &self->cells[row][column];
      lc747_cell(self->chip, (unsigned)row, (unsigned)column, &cell->code, &cell->attributes);
      if (cell->code == self->part->glyphs - 1) continue;
      cell->highlighted = cell->attributes & screen->highlighted_by;
      for (int phase = 0; phase < PHASES; phase++) {
        cell->reversed[phase] = cell->attributes & screen->reversed_by[phase];
        cell->hidden[phase] = cell->attributes & screen->hidden_by[phase];
      }
    }
  }
}

int row_at(const reference *self, int y) {
  for (int row = 0; y >= 0 && row < self->row_count; row++)
    if (y < self->rows[row].first + self->rows[row].lines) return row;
  return -1;
}

int column_at(const reference *self, int row, int x) {
  const int column = row < 0 || x < 0 ? -1 : x / (self->part->cell_width * self->rows[row].hsize);
  return column < COLUMNS ? column : -1;
}

// Background inside a reversed cell of a tinted row has the screen's colour, not the row's.
static uint8_t ink_of(const reference *self, const lc747_screen *screen, unsigned level, int phase,
                      int y, int x) {
  if (level >= LC747_LEVEL_BORDER0) return (uint8_t)(level - LC747_LEVEL_BORDER0);
  const int row = row_at(self, y);
  if (row < 0 || !self->own || !self->display) return INK_GROUND;
  const int column = column_at(self, row, x);
  const bool tint =
      screen->rows[row].tinted && column >= 0 && self->cells[row][column].reversed[phase];
  return (uint8_t)(screen->rows[row].coloured && !tint ? INK_ROW + row : INK_GROUND);
}

static void read_dots(reference *self, const lc747_screen *screen) {
  for (int phase = 0; phase < PHASES; phase++)
    for (int y = 0; y < TEXT_LINES; y++) {
      const uint8_t *levels = screen->levels[phase][y];
      self->margin[y] = ink_of(self, screen, levels[0], phase, y, -1);
      self->outside = ink_of(self, screen, levels[0], phase, -1, -1);
      for (int x = 0; x < TEXT_DOTS; x++)
        self->dots[phase][y][x] = ink_of(self, screen, levels[1 + x], phase, y, x);
    }
  if (memcmp(self->dots[0], self->dots[1], sizeof self->dots[0]) != 0)
    self->blink_fields = screen->blink_fields;
}

reference *reference_of(const lc747 *chip) {
  lc747_screen *screen = memory_checked(lc747_screen_new(chip));
  reference *self = memory_zeroed(1, sizeof *self);
  self->chip = chip;
  self->part = lc747_describe_part(lc747_part_of(chip));
  self->own = screen->own_picture;
  self->internal = screen->own_sync;
  self->own625 = screen->lines625;
  self->display = screen->display;
  self->burst = screen->has_burst;
  self->adds_chroma = screen->adds_chroma;
  self->bordered = screen->blanking == LC747_BLANKING_BORDER;
  self->filled = screen->blanking == LC747_BLANKING_FILL;
  self->blanking_off = screen->blanking == LC747_BLANKING_OFF;
  self->rounding = screen->rounding;
  self->thin_border = screen->thin_border;
  self->two_stage = screen->two_stage_border;
  self->left = screen->left;
  self->source = screen->dot_clock;
  self->dot_hz =
      ldexp((double)lc747_beam(chip, LC747_BEAM_DOT_STEP), -DOT_STEP_BITS) * lc747_clock_hz(chip);
  memcpy(self->windows, screen->windows, sizeof self->windows);
  read_levels(self, screen);
  read_cells(self, screen);
  read_dots(self, screen);
  lc747_screen_free(screen);
  reference_fit_standard(self, self->own625);
  return self;
}

void reference_fit_standard(reference *self, bool lines625) {
  const lc747_window *window = &self->windows[lines625];
  const uint32_t clock_hz = lc747_clock_hz(self->chip);
  self->lines625 = lines625;
  self->top = window->top;
  self->window_from = (int)lround((double)window->from * SAMPLE_HZ / clock_hz);
  self->window_to = (int)lround((double)window->to * SAMPLE_HZ / clock_hz);
  for (int field2 = 0; field2 <= 1; field2++) {
    self->first_line[field2] = window->first_line[field2];
    self->last_line[field2] = window->last_line[field2];
  }
}

bool reference_signal(const reference *self, stretch *out, fault *why) {
  const uint32_t clock_hz = lc747_clock_hz(self->chip);
  const bool lines625 = self->internal ? self->own625 : self->lines625;
  lc747 *copy =
      memory_checked(lc747_new_free_running(self->chip, lines625, self->hints.progressive));
  const size_t ticks = clock_hz / 10;
  uint16_t *codes = memory_zeroed(ticks, sizeof *codes);
  lc747_run(copy, &(lc747_block){.cvout = codes}, ticks);
  lc747_free(copy);

  float *mv = memory_zeroed(STRETCH_SAMPLES, sizeof *mv);
  size_t count = 0;
  soxr_io_spec_t format = soxr_io_spec(SOXR_INT16_I, SOXR_FLOAT32_I);
  format.scale = (INT16_MAX + 1.0) * MV_PER_CODE;
  const soxr_error_t error = soxr_oneshot(clock_hz, SAMPLE_HZ, 1, codes, ticks, NULL, mv,
                                          STRETCH_SAMPLES, &count, &format, NULL, NULL);
  free(codes);
  if (!error) stretch_find_lines(out, mv, count, nominal_period(lines625), &self->hints);
  free(mv);
  if (error) return fault_system(why, NULL, "cannot resample the model's signal: %s", error);
  if (out->count) stretch_find_colour(out, &self->hints);
  return true;
}
