// SPDX-License-Identifier: MIT
// Draws a signal from the whole envelope of docs/spec/sync.md, with its faults combined. The limits
// themselves come often.
#include <math.h>

#include "tb/command/regress/envelope.h"

static int up_to_limits(author *self, int least, int most) {
  if (!dice_chance(self->dice, 30)) return dice_range(self->dice, least, most);
  return dice_chance(self->dice, 50) ? least : most;
}

void draw_raster(author *self, envelope_camera *made) {
  static const unsigned for_625[] = {
      [LC747_SLICES_NOTHING] = 50, [LC747_SLICES_CAPTIONS] = 25, [LC747_SLICES_DATA] = 70};
  dice *throws = self->dice;
  choose_picture_standard(
      self, dice_chance(throws, for_625[lc747_describe_part(self->trial->part)->slicer]));
  made->alone = dice_chance(throws, 12);
  made->error_ppm = made->alone || dice_chance(throws, 40) ? 0
                    : dice_chance(throws, 30)              ? dice_range(throws, -600, 600)
                                                           : up_to_limits(self, -30000, 30000);
  made->field_halves = (self->lines625 ? 625 : 525) - (!made->alone && dice_chance(throws, 15));
  if (!made->alone && dice_chance(throws, 20))
    made->field_halves =
        (unsigned)(self->lines625 ? dice_range(throws, 576, 580) : up_to_limits(self, 496, 575));
}

// Each takes its share of what is left of the margin, in percent.
static void draw_level_faults(author *self, bool mild, int left) {
  dice *throws = self->dice;
  const bool echo = dice_chance(throws, 25);
  int gain = 100;
  if (dice_chance(throws, 40))
    gain = mild ? dice_range(throws, 100, 130) : up_to_limits(self, 33, 200);
  const bool has_room = gain <= 120;  // between the sync tip and code 0
  write_words(self, " gain=%d%% seed=%u", gain, dice_below(throws, 1000000));
  if (dice_chance(throws, 30))
    write_words(self, " dc=%dmV", up_to_limits(self, has_room ? -300 : 0, 300));
  if (echo) {
    const int weight = gain == 100 ? 1 : 2;
    const int size =
        up_to_limits(self, -15 * left / 100 / weight, (mild ? 15 : 25) * left / 100 / weight);
    left -= size < 0 ? (-size * weight * 100 + 14) / 15 : size * weight * 4;
    write_words(self, " echo=%d%% echo-delay=%dns", size, up_to_limits(self, 1000, 30000));
  }
  const int decibels = up_to_limits(self, !mild ? 12 : echo ? 32 : 26, 40);
  const int noise_share = (int)ceil(100 * pow(10, (12 - decibels) / 20.0));
  if (dice_chance(throws, 50) && noise_share <= left) {
    left -= noise_share;
    write_words(self, " noise=%ddB", decibels);
  }
  if (dice_chance(throws, 25)) {
    const int share = up_to_limits(self, 0, left);
    left -= share;
    write_words(self, " hum-rate=%d", dice_chance(throws, 50) ? 50 : 60);
    write_words(self, " hum=%dmV", 5 * share * (gain < 100 ? gain : 100) / 100);
  }
  if (dice_chance(throws, 20)) {
    write_words(self, " drift-rate=%d", dice_range(throws, 1, 5));
    write_words(self, " drift=%dmV",
                3 * up_to_limits(self, -left, left) * (gain < 100 ? gain : 100) / 100);
  }
  if (has_room && left >= 10 && dice_chance(throws, 20)) {
    write_words(self, " ac=%dms", up_to_limits(self, (2000 + left - 1) / left, 200));
    write_words(self, " bounce=%u", dice_below(throws, 3));
  }
  if (!echo && dice_chance(throws, 10)) write_words(self, " comparator");
  if (!mild && dice_chance(throws, 15)) write_words(self, " spikes=%d", up_to_limits(self, 1, 60));
}

static void draw_protection(author *self) {
  dice *throws = self->dice;
  write_words(self, " protect=%d", dice_chance(throws, 30) ? 6 : dice_range(throws, 1, 12));
  write_words(self, " protect-level=%d%%", up_to_limits(self, 0, 130));
  write_words(self, " protect-depth=%d%%", up_to_limits(self, 70, 100));
  if (dice_chance(throws, 30)) return;
  write_words(self, " protect-from=%d", dice_range(throws, 6, 14));
  write_words(self, " protect-to=%d", dice_range(throws, 14, self->lines625 ? 22 : 21));
  write_words(self, " protect-start=%dns", 7999 + (int)dice_spread(throws, 46000));
  write_words(self, " protect-width=%dns", up_to_limits(self, 1000, 3000));
  if (dice_chance(throws, 50))
    write_words(self, " protect-pitch=%dns", dice_range(throws, 4000, 16000));
}

// Each kind of damage has its own part of the field, so that they keep their distances.
static void draw_timing_faults(author *self, envelope_camera *made) {
  dice *throws = self->dice;
  if (dice_chance(throws, 30)) draw_protection(self);
  if (dice_chance(throws, 25)) write_words(self, " vsync=%.1f", up_to_limits(self, 4, 16) / 2.0);
  if (dice_chance(throws, 15)) write_words(self, " equalising=off");
  made->switches = dice_chance(throws, 25);
  if (made->switches) write_words(self, " headswitch=%dns", up_to_limits(self, 100, 12000));
  if (dice_chance(throws, 25)) {
    write_words(self, " dropout=%dns", up_to_limits(self, 1000, 61000));
    write_words(self, " dropout-line=%.2f", dice_range(throws, 2900, 5500) / 100.0);
  }
  if (!made->has_bar) return;
  const unsigned kinds = (unsigned)dice_range(throws, 1, 3);
  if (kinds & 1) {
    write_words(self, " noise-bar=%d", up_to_limits(self, 1, 24));
    write_words(self, " noise-bar-line=%.1f", dice_range(throws, 740, 1400) / 10.0);
  }
  if (kinds & 2) {
    write_words(self, " blank=%d", dice_range(throws, 1, 8));
    write_words(self, " blank-line=%d", dice_range(throws, 185, 215));
  }
}

// These reach their limits only on a signal with no other fault.
static void draw_lone_fault(author *self) {
  dice *throws = self->dice;
  const unsigned kind = dice_below(throws, 4);
  if (kind == 0) write_words(self, " drop=%u", 7 + dice_spread(throws, 32));
  if (kind == 1) write_words(self, " headswitch=%dns", up_to_limits(self, 12000, 20000));
  if (kind != 2) return;
  write_words(self, " dropout=%dns", up_to_limits(self, 1000, 63500));
  const int line = dice_chance(throws, 50)
                       ? dice_range(throws, 11, 28)
                       : (self->lines625 ? 308 : 261) - dice_range(throws, 1, 16);
  write_words(self, " dropout-line=%d.%02u", line, dice_below(throws, 100));
}

static void draw_data_faults(author *self, const envelope_camera *made) {
  dice *throws = self->dice;
  // The source's data rates follow the line rate, but only that of captions may.
  const bool follows = lc747_describe_part(self->trial->part)->slicer == LC747_SLICES_CAPTIONS;
  write_words(self, " data-rate=%dppm",
              (follows ? 0 : made->error_ppm) + up_to_limits(self, -950, 950));
  if (dice_chance(throws, 20)) write_words(self, " data-level=%d%%", up_to_limits(self, 60, 130));
  if (dice_chance(throws, 40))
    write_words(self, " data-offset=%dns", up_to_limits(self, -1000, 1000));
  if (dice_chance(throws, 40)) write_words(self, " run-in=%dns", up_to_limits(self, -1000, 1000));
}

void draw_faults(author *self, envelope_camera *made) {
  write_words(self, "video clean");
  made->has_bar = !made->alone && dice_chance(self->dice, 25);
  made->switches = false;
  if (made->alone) {
    draw_lone_fault(self);
    end_statement(self);
    return;
  }
  // Mild faults leave the data as the slicers promise to read it.
  const bool mild = lc747_describe_part(self->trial->part)->slicer && dice_chance(self->dice, 50);
  if (dice_chance(self->dice, 85)) draw_level_faults(self, mild, made->has_bar ? 50 : 100);
  end_statement(self);
  write_words(self, "video");
  draw_data_faults(self, made);
  if (dice_chance(self->dice, 85)) draw_timing_faults(self, made);
  end_statement(self);
}
