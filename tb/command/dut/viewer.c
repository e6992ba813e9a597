// SPDX-License-Identifier: MIT
#include "tb/command/dut/viewer.h"

// In internal sync it takes the model's sync and burst, and none of its picture.
static void key_dots(const lc747 *chip, const lc747_block *model, const lc747_block *design,
                     size_t count, uint16_t *codes) {
  const bool internal = lc747_register(chip, "INT");
  const uint16_t character = lc747_level_code(chip, LC747_LEVEL_CHARACTER0);
  const uint16_t border = lc747_level_code(chip, LC747_LEVEL_BORDER0);
  const uint16_t black = lc747_level_code(chip, LC747_LEVEL_PEDESTAL);
  // A stray dot must not cost the TV its sync.
  const int in_sync = (black + 3 * lc747_level_code(chip, LC747_LEVEL_SYNC)) / 4;
  for (size_t i = 0; i < count; i++) {
    const bool in_picture =
        lc747_output_value(model->outputs[i], LC747_OUT_LEVEL) >= LC747_LEVEL_BACKGROUND;
    const uint16_t behind = !internal ? model->cvin[i] : in_picture ? black : model->cvout[i];
    const uint32_t dots = behind < in_sync ? 0 : design->outputs[i];
    codes[i] = dots & LC747_OUT_CHARACTER                    ? character
               : dots & (LC747_OUT_BORDER | LC747_OUT_BLANK) ? border
                                                             : behind;
  }
}

void viewer_feed(viewer *self, const lc747 *chip, const lc747_block *model,
                 const lc747_block *design, size_t count) {
  if (!self->tv) return;
  if (!self->begun) self->first_cvout = design->cvout[0];
  self->begun = true;
  for (size_t i = 0; i < count && !self->has_cvout; i++)
    self->has_cvout = design->cvout[i] != self->first_cvout;
  uint16_t codes[BENCH_BLOCK_TICKS];
  if (!self->has_cvout) key_dots(chip, model, design, count, codes);
  tv_feed(self->tv, self->has_cvout ? design->cvout : codes, count);
}
