// SPDX-License-Identifier: MIT
#include "tb/command/dut/viewer.h"

#include "sim/base/ticks.h"
#include "tb/bench/match/match.h"

enum { PICTURE_FROM_NS = 9000, PICTURE_TO_NS = 62500 };

// In internal sync it takes the model's sync and burst, and none of its picture.
static void key_dots(viewer *self, const lc747 *chip, const lc747_block *model,
                     const lc747_block *design, const uint8_t *marks, size_t count,
                     uint16_t *codes) {
  const bool internal = lc747_register(chip, "INT");
  const uint16_t character = lc747_level_code(chip, LC747_LEVEL_CHARACTER0);
  const uint16_t border = lc747_level_code(chip, LC747_LEVEL_BORDER0);
  const uint16_t black = lc747_level_code(chip, LC747_LEVEL_PEDESTAL);
  // A stray dot must not cost the TV its sync.
  const int in_sync = (black + 3 * lc747_level_code(chip, LC747_LEVEL_SYNC)) / 4;
  const uint32_t from = ticks_of_ns(lc747_clock_hz(chip), PICTURE_FROM_NS);
  const uint32_t to = ticks_of_ns(lc747_clock_hz(chip), PICTURE_TO_NS);
  for (size_t i = 0; i < count; i++) {
    self->x = marks[i] & MARK_LINE ? 0 : self->x + 1;
    const bool in_picture =
        lc747_output_value(model->outputs[i], LC747_OUT_LEVEL) >= LC747_LEVEL_BACKGROUND;
    const uint16_t behind = !internal ? model->cvin[i] : in_picture ? black : model->cvout[i];
    const uint32_t dots =
        behind < in_sync || self->x < from || self->x >= to ? 0 : design->outputs[i];
    codes[i] = dots & LC747_OUT_CHARACTER                    ? character
               : dots & (LC747_OUT_BORDER | LC747_OUT_BLANK) ? border
                                                             : behind;
  }
}

void viewer_feed(viewer *self, const lc747 *chip, const lc747_block *model,
                 const lc747_block *design, const uint8_t *marks, size_t count) {
  if (!self->tv) return;
  if (!self->begun) self->first_cvout = design->cvout[0];
  self->begun = true;
  for (size_t i = 0; i < count && !self->has_cvout; i++)
    self->has_cvout = design->cvout[i] != self->first_cvout;
  uint16_t codes[BENCH_BLOCK_TICKS];
  if (!self->has_cvout) key_dots(self, chip, model, design, marks, count, codes);
  tv_feed(self->tv, self->has_cvout ? design->cvout : codes, count);
}
