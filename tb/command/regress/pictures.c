// SPDX-License-Identifier: MIT
// The video of an episode. Fields are cut short, so that rare states come often: either the picture
// starts again, or a dropout stands in for vertical sync.
#include <math.h>

#include "tb/command/regress/author.h"

enum { SYNC_MV = 570, MOST_DC_MV = 4000, BROAD_NS = 27000, LINES_TO_FOLLOW = 14 };

double line_ticks(const author *self) {
  return self->trial->clock_hz * (self->lines625 ? 1 / 15625.0 : 286 / 4500000.0);
}

// `mv` is above blanking.
static void hold_level(author *self, int mv, unsigned ticks) {
  say(self, "video gain=0 dc=%dmV", self->dc_mv + mv < MOST_DC_MV ? self->dc_mv + mv : MOST_DC_MV);
  wait_ticks(self, ticks);
  say(self, "video gain=%d%% dc=%dmV", self->gain_percent, self->dc_mv);
}

void event_dent(author *self) {
  static const int levels_mv[] = {0, 0, 900, 900, 450, -SYNC_MV, 2400};
  const int mv = DICE_PICK(self->dice, levels_mv);
  hold_level(self, mv, dice_spread(self->dice, ticks_of(self, mv < 0 ? 4000 : 1200)));
}

static void draw_picture(author *self) {
  static const char *const patterns[] = {"bars", "bars", "black", "white", "chroma"};
  write_words(self, "video %s %s", DICE_PICK(self->dice, patterns), self->standard);
  say(self, "%s", dice_chance(self->dice, 15) ? " progressive" : "");
  self->picture_start = time_now(self);
}

void clean_video(author *self) {
  self->gain_percent = 100;
  self->dc_mv = 0;
  say(self, "video clean");
}

void choose_picture_standard(author *self, bool lines625) {
  static const char *const of_525[] = {"ntsc", "ntsc", "pal-m", "pal60", "ntsc443"};
  static const char *const of_625[] = {"pal", "pal", "pal-n"};
  self->lines625 = lines625;
  self->standard = self->lines625 ? DICE_PICK(self->dice, of_625) : DICE_PICK(self->dice, of_525);
}

void start_picture(author *self, picture_lines lines) {
  choose_picture_standard(self,
                          lines == ANY_LINES ? dice_chance(self->dice, 50) : lines == ONLY_625);
  clean_video(self);
  draw_picture(self);
  pass_lines(self, LINES_TO_FOLLOW);
}

void choose_faults(author *self) {
  dice *throws = self->dice;
  if (dice_chance(throws, 40)) self->gain_percent = dice_range(throws, 30, 220);
  if (dice_chance(throws, 40)) self->dc_mv = dice_range(throws, -900, 1800);
  write_words(self, "video gain=%d%% dc=%dmV seed=%u", self->gain_percent, self->dc_mv,
              dice_below(throws, 1000000));
  if (dice_chance(throws, 50)) write_words(self, " noise=%ddB", dice_range(throws, 8, 34));
  if (dice_chance(throws, 20)) write_words(self, " drop=%u", 1 + dice_spread(throws, 32));
  if (dice_chance(throws, 20)) write_words(self, " spikes=%u", 10 * dice_spread(throws, 256));
  if (dice_chance(throws, 20)) write_words(self, " headswitch=%dns", dice_range(throws, 1, 20000));
  if (dice_chance(throws, 20)) write_words(self, " hum-rate=400 hum=%umV", dice_below(throws, 800));
  if (dice_chance(throws, 15))
    write_words(self, " drift-rate=60 drift=%umV", dice_below(throws, 999));
  say(self, "%s", dice_chance(throws, 15) ? " comparator" : "");
}

static uint64_t tick_of_line(const author *self, double line) {
  return self->picture_start + (uint64_t)llround(line * line_ticks(self));
}

// Waits for this share of a line. Returns the number of that line since the picture began.
static unsigned wait_for_phase(author *self, double share) {
  const double lines = (double)(time_now(self) - self->picture_start) / line_ticks(self);
  const double line = ceil(lines - share);
  const uint64_t tick = tick_of_line(self, line + share);
  if (tick > time_now(self)) wait_ticks(self, tick - time_now(self));
  return (unsigned)line;
}

// Restarts the picture if it has run for more than `most` lines.
static void keep_early(author *self, unsigned most) {
  if (time_now(self) < tick_of_line(self, most)) return;
  wait_for_phase(self, 0);
  draw_picture(self);
  pass_lines(self, 24);
}

uint64_t start_field(author *self, bool field2, unsigned *frame_line) {
  const bool by_sepin = lc747_register(self->player.bench->chip, "CTL3") == 1;
  if (!field2 && !by_sepin && dice_chance(self->dice, 80)) {
    wait_for_phase(self, 0);
    draw_picture(self);
    *frame_line = self->lines625 ? 1 : 4;
    return tick_of_line(self, *frame_line - 1);
  }
  keep_early(self, 220);
  const unsigned line = wait_for_phase(self, field2 ? 0.5 : 0) + field2;
  if (by_sepin) say(self, "pin sepin 1");
  hold_level(self, -SYNC_MV * self->gain_percent / 100, ticks_of(self, BROAD_NS));
  if (by_sepin) say(self, "pin sepin 0");
  *frame_line = line + 1;
  return tick_of_line(self, line);
}

void play_field(author *self, unsigned lines) {
  unsigned frame_line = 0;
  const uint64_t start = start_field(self, dice_chance(self->dice, 30), &frame_line);
  pass_until(self, start + (uint64_t)((lines - 0.25) * line_ticks(self)));
}
