// SPDX-License-Identifier: MIT
// Draws a standard signal, with a little noise.
#include "tb/command/regress/envelope.h"

void draw_raster(author *self, envelope_camera *made) {
  static const unsigned for_625[] = {
      [LC747_SLICES_NOTHING] = 50, [LC747_SLICES_CAPTIONS] = 25, [LC747_SLICES_DATA] = 70};
  dice *throws = self->dice;
  choose_picture_standard(
      self, dice_chance(throws, for_625[lc747_describe_part(self->trial->part)->slicer]));
  made->error_ppm = 0;
  made->field_halves = self->lines625 ? 625 : 525;
}

void draw_faults(author *self, envelope_camera *made) {
  made->has_bar = false;
  say(self, "video clean seed=%u", dice_below(self->dice, 1000000));
  if (dice_chance(self->dice, 50)) say(self, "video noise=%ddB", dice_range(self->dice, 26, 40));
}
