// SPDX-License-Identifier: MIT
// Copies of the chip are run with some of their controls overridden. The model works controls out
// afresh only when a register or a pin changes, so the overrides last.
#include "tb/command/compare/reference.h"

#include <math.h>
#include <soxr.h>
#include <stdlib.h>

#include "c_model/base/ticks.h"
#include "c_model/library/chip.h"
#include "sim/base/memory.h"

enum { MV_PER_CODE = 4, TICKS_PER_DOT = 2, FIRST_WHOLE_LINE = 23, LAST_LINE = 309 };

static lc747 *copy_of(const lc747 *chip) {
  lc747 *copy = memory_zeroed(1, sizeof *copy);
  copy->state = chip->state;
  return copy;
}

// Makes a copy run from its own generator, starting at line 0 of field 1.
static void generate(lc747 *copy, bool lines625, bool progressive) {
  lc747_core *core = &copy->state.core;
  lc747_raster_controls *raster = &core->controls.raster;
  raster->internal_sync = true;
  raster->half_internal = false;
  raster->generator = (lc747_generator_controls){.want625 = lines625, .progressive = progressive};
  core->raster.generator.at = (lc747_position){.lines625 = lines625};
  core->raster.generator.non_interlaced = progressive;
  lc747_raster_tune(&core->raster, raster, core->clk_hz);
}

static tone tone_of(const lc747_wave *wave, int degrees, bool flat) {
  const size_t quarter = COUNT_OF(wave->codes) / 4;
  const double peak = (wave->codes[quarter] - wave->codes[3 * quarter]) / 2.0;
  return (tone){wave->codes[0] * MV_PER_CODE,
                flat ? 0 : peak * MV_PER_CODE * cexp(I * degrees * M_PI / 180)};
}

static tone colour_tone(const lc747_mixer_controls *mixer, lc747_colour colour) {
  return tone_of(colour == LC747_BLUE ? &mixer->levels.blue : &mixer->levels.other,
                 lc747_colour_degrees(colour), mixer->monochrome);
}

static void read_levels(reference *self, const lc747_controls *controls) {
  const lc747_mixer_controls *mixer = &controls->mixer;
  const uint16_t *flat = mixer->levels.flat;
  for (int i = 0; i < FLAT_INKS; i++)
    self->inks[i].mid = flat[LC747_LEVEL_BORDER0 + i] * MV_PER_CODE;
  self->inks[INK_GROUND] = colour_tone(mixer, mixer->hue);
  for (int row = 0; row < MOST_ROWS; row++)
    self->inks[INK_ROW + row] = colour_tone(mixer, (lc747_colour)mixer->rows[row].colour);
  self->burst_tone = tone_of(&mixer->levels.burst, 0, false);
  self->hints = (video_hints){
      .sync_mv = flat[LC747_LEVEL_SYNC] * MV_PER_CODE,
      .pedestal_mv = flat[LC747_LEVEL_PEDESTAL] * MV_PER_CODE,
      .progressive = self->internal && controls->raster.generator.progressive,
      .coloured = self->own && cabs(self->inks[INK_GROUND].swing) > 0 && !mixer->fill_picture,
      .subcarrier_hz = controls->raster.fsc};
}

static void read_dot_clock(reference *self, const lc747_core *core) {
  const unsigned step = core->controls.text.dot_step;
  lc747 *copy = copy_of(self->chip);
  lc747_set(copy, LC747_LC_STEP, lc747_driven(copy, LC747_LC_STEP) ^ 1);
  const unsigned crystal =
      lc747_step(core->clk_hz, 2 * core->controls.raster.fsc, LC747_DOT_STEP_BITS);
  self->source = copy->state.core.controls.text.dot_step != step ? DOTS_LC
                 : step == crystal                               ? DOTS_CRYSTAL
                                                                 : DOTS_VCO;
  self->dot_hz = ldexp(step, -LC747_DOT_STEP_BITS) * core->clk_hz;
  free(copy);
}

static void read_cells(reference *self, const lc747_controls *controls) {
  const lc747_text_controls *text = &controls->text;
  const lc747_effects *effects = controls->mixer.effects;
  self->row_count = text->rows;
  for (int row = 0, first = 0; row < text->rows; first += self->rows[row++].lines) {
    self->rows[row] = (text_row){first, self->part->cell_height * text->vsize[row],
                                 text->hsize[row], text->vsize[row]};
    for (int column = 0; column < COLUMNS; column++) {
      text_cell *cell = &self->cells[row][column];
      lc747_cell(self->chip, (unsigned)row, (unsigned)column, &cell->code, &cell->attributes);
      if (cell->code == self->part->glyphs - 1) continue;
      cell->highlighted = cell->attributes & effects[0].highlight;
      for (int phase = 0; phase < PHASES; phase++) {
        cell->reversed[phase] = cell->attributes & effects[phase].reverse;
        cell->hidden[phase] = cell->attributes & effects[phase].hide;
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
static uint8_t ink_of(const reference *self, uint32_t outputs, int phase, int y, int x) {
  const unsigned level = lc747_output_value(outputs, LC747_OUT_LEVEL);
  if (level >= LC747_LEVEL_BORDER0) return (uint8_t)(level - LC747_LEVEL_BORDER0);
  const int row = row_at(self, y);
  if (row < 0 || !self->own || !self->display) return INK_GROUND;
  const lc747_row_style *style = &self->chip->state.core.controls.mixer.rows[row];
  const int column = column_at(self, row, x);
  const bool tint = style->tint && column >= 0 && self->cells[row][column].reversed[phase];
  return (uint8_t)(style->coloured && !tint ? INK_ROW + row : INK_GROUND);
}

// Draws one tall field with narrow dots, so that the window hides nothing but what `top` puts out
// of it.
static void draw_field(reference *self, int phase, int top) {
  lc747 *copy = copy_of(self->chip);
  lc747_core *core = &copy->state.core;
  generate(copy, true, true);
  const int start = (int)lc747_ns_ticks(core->clk_hz, 4700);
  const int left = (core->raster.windows[true].active_video.from - start) / TICKS_PER_DOT + 2;
  core->controls.text.top[true] = (uint16_t)top;
  core->controls.text.left = (uint16_t)left;
  core->controls.text.dot_step = (1 << LC747_DOT_STEP_BITS) / TICKS_PER_DOT;
  core->controls.mixer.effects[0] = core->controls.mixer.effects[1] =
      core->controls.mixer.effects[phase];
  for (int row = 0; row < MOST_ROWS && !self->own; row++) core->controls.mixer.rows[row].tint = 0;

  const size_t ticks = lc747_line_ticks(core->clk_hz, true);
  uint32_t *outputs = memory_zeroed(ticks, sizeof *outputs);
  const uint32_t *first = outputs + LC747_VIDEO_DELAY + start + (ptrdiff_t)TICKS_PER_DOT * left;
  for (int line = 0; line <= LAST_LINE; line++) {
    lc747_run(copy, &(lc747_block){.outputs = outputs}, ticks);
    if (line < FIRST_WHOLE_LINE) continue;
    const int y = line - top;
    self->margin[y] = ink_of(self, first[-TICKS_PER_DOT], phase, y, -1);
    self->outside = ink_of(self, first[-TICKS_PER_DOT], phase, -1, -1);
    for (int x = 0; x < TEXT_DOTS; x++)
      self->dots[phase][y][x] = ink_of(self, first[(ptrdiff_t)TICKS_PER_DOT * x], phase, y, x);
  }
  free(outputs);
  free(copy);
}

reference *reference_of(const lc747 *chip) {
  const lc747_core *core = &chip->state.core;
  const lc747_controls *controls = &core->controls;
  const lc747_mixer_controls *mixer = &controls->mixer;
  reference *self = memory_zeroed(1, sizeof *self);
  self->chip = chip;
  self->part = lc747_describe_part(core->part);
  self->own = controls->raster.internal_sync || controls->raster.half_internal;
  self->internal = self->own && !controls->raster.half_internal;
  self->display = mixer->display && !mixer->mute;
  self->burst = mixer->burst;
  self->adds_chroma = !self->internal && (mixer->chroma || mixer->chroma_on_dots);
  self->bordered = mixer->blanking == LC747_BLANKING_BORDER;
  self->filled = mixer->blanking == LC747_BLANKING_FILL;
  self->blanking_off = mixer->blanking == LC747_BLANKING_OFF;
  self->rounding = controls->text.rounding;
  self->thin_border = controls->text.thin_border;
  self->two_stage = mixer->two_stage;
  self->left = controls->text.left;
  read_levels(self, controls);
  read_dot_clock(self, core);
  read_cells(self, controls);
  for (int phase = 0; phase < PHASES; phase++) {
    draw_field(self, phase, FIRST_WHOLE_LINE);
    draw_field(self, phase, 0);
  }
  if (memcmp(self->dots[0], self->dots[1], sizeof self->dots[0]) != 0)
    self->blink_fields = mixer->slow_blink ? 32 : 16;
  reference_fit_standard(self, controls->raster.generator.want625);
  return self;
}

void reference_fit_standard(reference *self, bool lines625) {
  const lc747_core *core = &self->chip->state.core;
  const lc747_range window = core->raster.windows[lines625].active_video;
  self->lines625 = lines625;
  self->top = core->controls.text.top[lines625];
  self->window_from = (int)lround((double)window.from * SAMPLE_HZ / core->clk_hz);
  self->window_to = (int)lround((double)window.to * SAMPLE_HZ / core->clk_hz);
  lc747_raster raster = core->raster;
  for (int field2 = 0; field2 <= 1; field2++) {
    self->first_line[field2] = 0;
    for (int line = 0; line <= LAST_LINE; line++) {
      raster.at = (lc747_position){window.from, (uint16_t)line, field2, lines625};
      if (!lc747_raster_zone(&raster, &core->controls.raster, 0).active_video) continue;
      if (!self->first_line[field2]) self->first_line[field2] = line;
      self->last_line[field2] = line;
    }
  }
}

bool reference_signal(const reference *self, stretch *out, fault *why) {
  lc747 *copy = copy_of(self->chip);
  const uint32_t clock_hz = lc747_clock_hz(copy);
  const bool lines625 =
      self->internal ? copy->state.core.controls.raster.generator.want625 : self->lines625;
  generate(copy, lines625, self->hints.progressive);
  const size_t ticks = clock_hz / 10;
  uint16_t *codes = memory_zeroed(ticks, sizeof *codes);
  lc747_run(copy, &(lc747_block){.cvout = codes}, ticks);
  free(copy);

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
