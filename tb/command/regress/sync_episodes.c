// SPDX-License-Identifier: MIT
// Episodes for the sync separator and its status pins.
#include "tb/command/regress/author.h"

static const event_mix WATCHING = {{[EVENT_LOOK] = 40,
                                    [EVENT_FIELD] = 10,
                                    [EVENT_MODE_PIN] = 4,
                                    [EVENT_STRAP] = 5,
                                    [EVENT_DENT] = 10},
                                   .pause_ns = 400000};

// The external raster is seen through the text, and the rest on the status pins.
static void watch_separator(author *self) {
  choose_mix(self, WATCHING);
  choose_look(self);
  choose_sync_options(self);
  fill_screen(self);
  set_field(self, "INT", 0);
  if (!part_has_port(self->trial->part, LC747_PORT_I2C)) return;
  say(self, "set SEL2=0 HLFTON=0");
  i2c_command(self, 0xF6, dice_below(self->dice, 128));
}

void episode_faults(author *self) {
  watch_separator(self);
  start_picture(self, ANY_LINES);
  for (unsigned spells = dice_spread(self->dice, 4); spells; spells--) {
    choose_faults(self);
    if (dice_chance(self->dice, 40))
      pass_lines(self, (unsigned)dice_range(self->dice, 100, 400));
    else
      play_field(self, (unsigned)dice_range(self->dice, 2, 60));
  }
}

// Sync that is drawn pulse by pulse on a flat level, so that any timing can be had.
typedef struct {
  uint64_t line_start;
  int period;    // ticks
  int width_ns;  // of a line's pulse
  int tip_mv;
  unsigned upset_percent;  // of the lines
} pulse_train;

static void draw_pulse(author *self, const pulse_train *train, uint64_t at, unsigned ticks) {
  pass_until(self, at);
  say(self, "video dc=%dmV", train->tip_mv);
  wait_ticks(self, ticks);
  say(self, "video dc=%dmV", self->dc_mv);
}

// Near one of the widths that the separator and the judgment tell apart, or anywhere.
static unsigned odd_width(author *self) {
  static const int limits_ns[] = {902, 1117, 1353, 1500, 1676, 1804, 2235, 3300, 8900, 17800};
  if (dice_chance(self->dice, 30)) return dice_spread(self->dice, ticks_of(self, 30000));
  const unsigned limit = ticks_of(self, (unsigned)DICE_PICK(self->dice, limits_ns));
  return limit + (unsigned)dice_range(self->dice, -4, 4);
}

static int either_sign(author *self, unsigned most) {
  const int size = (int)dice_spread(self->dice, most);
  return dice_chance(self->dice, 50) ? size : -size;
}

static void draw_line(author *self, pulse_train *train) {
  enum { MISSING, LATE, STEP, ODD_WIDTH, EXTRA, BURST, PERIOD, LOST, NONE };
  static const unsigned weights[NONE] = {8, 30, 10, 12, 12, 3, 4, 1};
  const size_t upset = dice_chance(self->dice, train->upset_percent)
                           ? dice_weighted(self->dice, weights, NONE)
                           : NONE;
  const unsigned period = (unsigned)train->period;
  unsigned width = ticks_of(self, (unsigned)train->width_ns);
  if (upset == ODD_WIDTH) width = odd_width(self);
  if (upset == LOST) width = period * 3 + dice_below(self->dice, 4 * (uint64_t)period);
  if (upset == STEP) train->line_start += (uint64_t)(int64_t)either_sign(self, period / 2);
  if (upset == PERIOD) train->period += either_sign(self, 12);
  const int late = upset == LATE ? either_sign(self, ticks_of(self, 1600)) : 0;
  if (upset != MISSING) draw_pulse(self, train, train->line_start + (uint64_t)(int64_t)late, width);
  if (upset == EXTRA) {
    const uint64_t at = train->line_start + dice_below(self->dice, period - width);
    draw_pulse(self, train, at, odd_width(self));
  }
  for (unsigned n = upset == BURST ? dice_spread(self->dice, 16) : 0; n; n--)
    draw_pulse(self, train, time_now(self) + ticks_of(self, 1400), ticks_of(self, 1300));
  do train->line_start += period;
  while (train->line_start < time_now(self));
}

// Up to 20 broad pulses, from the start or the middle of a line.
static void draw_vertical(author *self, pulse_train *train, bool field2) {
  const unsigned half = (unsigned)train->period / 2;
  const unsigned width = dice_chance(self->dice, 85) ? half * 5 / 6 : odd_width(self);
  const unsigned end = field2 + (dice_chance(self->dice, 50) ? 5 : dice_spread(self->dice, 20));
  if (field2) draw_pulse(self, train, train->line_start, ticks_of(self, 2300));
  for (unsigned i = field2; i < end; i++) {
    draw_pulse(self, train, train->line_start + (uint64_t)i * half, width);
    if (part_has_input(self->trial->part, LC747_SEPIN)) say(self, "pin sepin %d", i == field2);
  }
  train->line_start += (uint64_t)(end + 1) / 2 * (unsigned)train->period;
}

static pulse_train start_train(author *self) {
  static const unsigned upset_percents[] = {0, 3, 8, 20, 50};
  self->standard = NULL;
  self->gain_percent = 100;
  self->dc_mv = dice_chance(self->dice, 50) ? 0 : dice_range(self->dice, -900, 2400);
  self->lines625 = dice_chance(self->dice, 50);
  pulse_train train = {.line_start = time_now(self) + ticks_of(self, 40000),
                       .period = (int)line_ticks(self),
                       .width_ns = 4700};
  if (dice_chance(self->dice, 60)) train.period += either_sign(self, ticks_of(self, 5000));
  train.tip_mv = self->dc_mv - dice_range(self->dice, 250, 1200);
  train.upset_percent = DICE_PICK(self->dice, upset_percents);
  write_words(self, "video flat clean dc=%dmV", self->dc_mv);
  if (dice_chance(self->dice, 25)) write_words(self, " noise=%ddB", dice_range(self->dice, 14, 40));
  end_statement(self);
  return train;
}

void episode_pulses(author *self) {
  // The lengths at which a field's masks, its standard or its count change.
  static const int limits[] = {2, 2, 13, 19, 29, 29, 235, 237, 285, 285, 331, 333, 512};
  watch_separator(self);
  pulse_train train = start_train(self);
  for (int lines = 0; lines < 12; lines++) draw_line(self, &train);
  for (int left = dice_range(self->dice, 100, 400); left > 0 && !is_over(self);) {
    draw_vertical(self, &train, dice_chance(self->dice, 50));
    int lines = dice_chance(self->dice, 40) ? DICE_PICK(self->dice, limits) : 40;
    lines += lines == 40 ? dice_range(self->dice, -30, 20) : dice_range(self->dice, -2, 1);
    // A long field is counted only if nothing upsets it, and shows its standard in the next.
    const unsigned upset_percent = train.upset_percent;
    if (lines > 200 && dice_chance(self->dice, 70)) train.upset_percent = 0;
    left = lines > 200 ? 1 : left - lines - 2;
    for (; lines > 0; lines--) draw_line(self, &train);
    train.upset_percent = upset_percent;
  }
}

// Spells with sync and without, about as long as the judgment needs.
void episode_judgment(author *self) {
  static const int needs[] = {4, 8, 16, 32, 32, 64, 64, 128, 256};
  watch_separator(self);
  choose_mix(self, (event_mix){{[EVENT_FIELD] = 1}, .pause_ns = 8000000});
  set_field(self, "SEL0", part_has_port(self->trial->part, LC747_PORT_I2C));
  if (dice_chance(self->dice, 50)) event_reset(self);
  pulse_train train = start_train(self);
  for (int left = dice_range(self->dice, 150, 500); left > 0 && !is_over(self);) {
    choose_sync_options(self);
    const bool judged = self->player.bench->outputs & LC747_OUT_SYNCJDG;
    const unsigned kind = dice_below(self->dice, 4);
    int lines = DICE_PICK(self->dice, needs);
    lines += dice_range(self->dice, 0, 6);
    left -= lines;
    train.width_ns = kind == 0 ? dice_range(self->dice, 800, 2400) : 4700;
    if (judged && kind == 1)
      say(self, "video spikes=10000 noise=%ddB", dice_range(self->dice, -9, 9));
    if (judged && kind > 1) {
      pass_lines(self, (unsigned)lines);
      train.line_start += (uint64_t)lines * (unsigned)train.period;
    } else {
      for (; lines; lines--) draw_line(self, &train);
    }
    say(self, "video spikes=0 noise=off");
  }
}
