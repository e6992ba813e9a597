// SPDX-License-Identifier: MIT
// Episodes for the host port, the raster, the text and the mixer.
#include "tb/command/regress/author.h"

static void choose_standard(author *self) {
  static const char *const fields[] = {"NP0", "NON", "IOS"};
  for (size_t i = 0; i < COUNT_OF(fields); i++)
    set_field(self, fields[i], dice_below(self->dice, 2));
  if (!part_has_input(self->trial->part, LC747_LINES625)) return;
  set_field(self, "MOD1", dice_below(self->dice, 2));
  for (lc747_input pin = LC747_SECAM; pin <= LC747_FSC443; pin++)
    say(self, "pin %s %d", lc747_describe_input(self->trial->part, pin)->name,
        dice_chance(self->dice, 25));
}

// A change of NON starts the generator's field again.
static void restart_generator(author *self) {
  const unsigned non = (unsigned)lc747_register(self->player.bench->chip, "NON");
  set_field(self, "NON", !non);
  set_field(self, "NON", non);
}

// Returns whether the text follows the internal generator.
static bool set_stage(author *self) {
  const bool internal = dice_chance(self->dice, 45);
  const bool half = part_has_field(self->trial->part, "HLFINT") && dice_chance(self->dice, 30);
  choose_standard(self);
  set_field(self, "INT", internal);
  set_field(self, "HLFINT", half);
  set_field(self, "CTL3", 0);
  set_field(self, "MSKSEL", 0);
  choose_look(self);
  shake_pin(self, LC747_CVCR);
  fill_screen(self);
  if (internal && dice_chance(self->dice, 40)) {
    say(self, "video off");
    self->standard = NULL;
  } else {
    start_picture(self, ANY_LINES);
  }
  return internal && !(half && self->standard);
}

static void show_field(author *self, bool internal, unsigned lines) {
  if (!internal) {
    play_field(self, lines);
    return;
  }
  restart_generator(self);
  pass_lines(self, lines);
}

static const event_mix SHOWING = {{[EVENT_LOOK] = 400,
                                   [EVENT_CELLS] = 150,
                                   [EVENT_STRAP] = 100,
                                   [EVENT_ERASE] = 2,
                                   [EVENT_SLOW] = 5,
                                   [EVENT_READ] = 2},
                                  .pause_ns = 30000};

void episode_text(author *self) {
  choose_mix(self, SHOWING);
  const bool internal = set_stage(self);
  if (dice_chance(self->dice, 30)) {
    // To the foot of the screen, and sometimes through both fields of a frame.
    show_field(self, internal, dice_chance(self->dice, 35) ? 650 : 325);
    return;
  }
  for (unsigned fields = dice_spread(self->dice, 4); fields; fields--) {
    set_field(self, "VP", dice_below(self->dice, 10));
    show_field(self, internal, (unsigned)dice_range(self->dice, 40, 110));
  }
}

// The blink counter moves on in line 12.
void episode_blink(author *self) {
  choose_mix(self, SHOWING);
  const bool internal = set_stage(self);
  for (int rounds = dice_range(self->dice, 2, 4); rounds; rounds--) {
    for (int fields = dice_range(self->dice, 12, 17); fields; fields--)
      show_field(self, internal, 13);
    choose_look(self);
    set_field(self, "VP", 0);
    show_field(self, internal, 40);
  }
}

// Anything at any time. The text is shown afterwards, so that what reached VRAM is seen.
void episode_storm(author *self) {
  static const event_mix storm = {{[EVENT_LOOK] = 30,
                                   [EVENT_FIELD] = 30,
                                   [EVENT_CELLS] = 30,
                                   [EVENT_ERASE] = 1,
                                   [EVENT_RESET] = 6,
                                   [EVENT_BYTES] = 30,
                                   [EVENT_WIGGLE] = 8,
                                   [EVENT_SLOW] = 2,
                                   [EVENT_STRAP] = 10,
                                   [EVENT_MODE_PIN] = 10,
                                   [EVENT_DENT] = 5,
                                   [EVENT_READ] = 2,
                                   [EVENT_PORT_MESS] = 6},
                                  .pause_ns = 20000};
  choose_mix(self, SHOWING);
  const bool internal = set_stage(self);
  show_field(self, internal, 24);
  choose_mix(self, storm);
  pass_lines(self, (unsigned)dice_range(self->dice, 20, 80));
  choose_mix(self, (event_mix){.pause_ns = 500000});
  say(self, "set DSPON=1 INT=1 VP=0");
  show_field(self, true, (unsigned)dice_range(self->dice, 30, 120));
}
