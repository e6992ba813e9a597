// SPDX-License-Identifier: MIT
// Events on the serial port, and on the pins and straps.
#include <string.h>

#include "sim/engine/pins.h"
#include "tb/command/regress/author.h"

typedef enum { ROLE_LOOK, ROLE_RASTER, ROLE_SYNC, ROLE_OTHER } field_role;

typedef struct {
  const char *name;
  field_role role;
  unsigned zero_percent;  // how often it is 0, for a field that would hide the rest; 0 for no bias
} field_habit;

// A field that is not listed belongs to the look, and takes any value.
static const field_habit HABITS[] = {
    {"V", ROLE_OTHER, 0},      {"H", ROLE_OTHER, 0},       {"AT1", ROLE_OTHER, 0},
    {"AT2", ROLE_OTHER, 0},    {"INT", ROLE_RASTER, 0},    {"NON", ROLE_RASTER, 0},
    {"NP0", ROLE_RASTER, 0},   {"HLFINT", ROLE_RASTER, 0}, {"IOS", ROLE_RASTER, 0},
    {"CTL3", ROLE_SYNC, 85},   {"RSN", ROLE_SYNC, 0},      {"VNPSEL", ROLE_SYNC, 75},
    {"VSPSEL", ROLE_SYNC, 0},  {"MSKERS", ROLE_SYNC, 75},  {"MSKSEL", ROLE_SYNC, 75},
    {"OTHS", ROLE_SYNC, 70},   {"RN", ROLE_SYNC, 0},       {"SN", ROLE_SYNC, 0},
    {"RNE0", ROLE_SYNC, 60},   {"SJNS", ROLE_SYNC, 0},     {"SJCS", ROLE_SYNC, 0},
    {"MUT", ROLE_LOOK, 96},    {"DSPON", ROLE_LOOK, 5},    {"VSPDCK", ROLE_LOOK, 90},
    {"VSPSLC", ROLE_LOOK, 92}, {"BCL", ROLE_LOOK, 70},     {"NP1", ROLE_LOOK, 30},
};

static field_habit habit_of(const author *self, const lc747_field *field) {
  if (field->flags & (LC747_FIELD_ACTION | LC747_FIELD_ALIAS | LC747_FIELD_I2C))
    return (field_habit){.role = ROLE_OTHER};
  if (part_has_input(self->trial->part, LC747_LINES625) && !strcmp(field->name, "MOD1"))
    return (field_habit){.role = ROLE_RASTER};
  for (size_t i = 0; i < COUNT_OF(HABITS); i++)
    if (!strcmp(field->name, HABITS[i].name)) return HABITS[i];
  return (field_habit){.role = ROLE_LOOK};
}

static unsigned value_for(author *self, const lc747_field *field) {
  const unsigned values = 1U << field->width;
  const unsigned zero_percent = habit_of(self, field).zero_percent;
  if (zero_percent) return !dice_chance(self->dice, zero_percent);
  // Short fields show only the top of the screen; and in RN and SN the highest bit decides.
  static const char *const best_small[] = {"VP", "RN", "SN", "LNA", "LNB", "LNC"};
  for (size_t i = 0; i < COUNT_OF(best_small); i++)
    if (!strcmp(field->name, best_small[i]) && dice_chance(self->dice, 60))
      return dice_spread(self->dice, values) - 1;
  return dice_below(self->dice, values);
}

static const lc747_field *any_field(author *self) {
  size_t count = 0;
  while (lc747_describe_field(self->trial->part, count)) count++;
  return lc747_describe_field(self->trial->part, dice_below(self->dice, count));
}

// Changes one field of a role from `least` to `most`.
static void change_field(author *self, field_role least, field_role most) {
  const lc747_field *field = any_field(self);
  while (habit_of(self, field).role < least || habit_of(self, field).role > most)
    field = any_field(self);
  say(self, "set %s=%u", field->name, value_for(self, field));
}

// One statement for each command, so that shrinking can drop them one by one.
static void choose_fields(author *self, field_role role) {
  const lc747_field *field = NULL;
  for (size_t i = 0; (field = lc747_describe_field(self->trial->part, i)); i++) {
    if (habit_of(self, field).role == role)
      write_words(self, "%s %s=%u", *self->text ? "" : "set", field->name, value_for(self, field));
    const lc747_field *next = lc747_describe_field(self->trial->part, i + 1);
    if (*self->text && (!next || next->command != field->command)) end_statement(self);
  }
}

void choose_look(author *self) {
  choose_fields(self, ROLE_LOOK);
  if (lc747_describe_input(self->trial->part, LC747_MUTE_N)) say(self, "pin mute_n 1");
  if (lc747_describe_input(self->trial->part, LC747_LC_STEP))
    say(self, "pin lc_step %d", dice_range(self->dice, 12000, 32767));
}

void choose_sync_options(author *self) {
  choose_fields(self, ROLE_SYNC);
}

void set_field(author *self, const char *name, unsigned value) {
  if (lc747_find_field(self->trial->part, name)) say(self, "set %s=%u", name, value);
}

// `longest` is in ticks. Each time is written just short of a whole number of them.
static void choose_timing(author *self, unsigned longest) {
  static const char *const names[] = {"low", "high", "setup", "word", "hold", "gap"};
  write_words(self, "timing idle=%s", dice_chance(self->dice, 50) ? "low" : "high");
  for (size_t i = 0; i < COUNT_OF(names); i++) {
    const unsigned long long ticks = dice_spread(self->dice, longest);
    write_words(self, " %s=%lluns", names[i], ticks * 1000000000 / self->trial->clock_hz);
  }
  say(self, " scl=%dns", dice_range(self->dice, 1200, 1600));
}

void fast_timing(author *self) {
  choose_timing(self, dice_chance(self->dice, 70) ? 1 : 3);
}

void event_look(author *self) {
  change_field(self, ROLE_LOOK, ROLE_LOOK);
}

void event_field(author *self) {
  change_field(self, ROLE_RASTER, ROLE_SYNC);
}

static void send_characters(author *self, unsigned count) {
  write_words(self, " 9%X", dice_below(self->dice, 16));
  while (count--) {
    // The two highest codes are special.
    const unsigned code = dice_below(self->dice, 256);
    write_words(self, " %02X", dice_chance(self->dice, 10) ? code | 0x7E : code);
  }
  end_statement(self);
}

void fill_screen(author *self) {
  const lc747_part_info *part = lc747_describe_part(self->trial->part);
  // The LC74760's attributes are those of a whole transfer.
  const unsigned run = part->attributes_in_command ? 4 : part->columns;
  say(self, "send 80 00");
  for (unsigned cell = 0; cell < (unsigned)part->rows * part->columns; cell += run) {
    write_words(self, "send");
    send_characters(self, run);
  }
}

void event_cells(author *self) {
  const lc747_part_info *part = lc747_describe_part(self->trial->part);
  const int beam_row = (int)lc747_beam(self->player.bench->chip, LC747_BEAM_ROW);
  const int rows[] = {beam_row, beam_row, part->rows - 1, 15, -1, -1};
  const int row = DICE_PICK(self->dice, rows);
  write_words(self, "send");
  if (dice_chance(self->dice, 80)) {
    write_words(self, " 8%X", row < 0 ? dice_below(self->dice, 16) : (unsigned)row);
    if (dice_chance(self->dice, 90)) write_words(self, " %02X", dice_below(self->dice, 128));
  }
  send_characters(self, dice_spread(self->dice, 16));
}

void event_erase(author *self) {
  enum { ERASE_NS = 480000 };
  set_field(self, "RAMERS", 1);
  if (dice_chance(self->dice, 30)) {
    wait_ticks(self, dice_below(self->dice, ticks_of(self, ERASE_NS)));
    set_field(self, "RAMERS", 1);
  }
  // The screen is filled again from about the end of the erase, or else the episode would be blank.
  if (dice_chance(self->dice, 20)) return;
  wait_ticks(self, ticks_of(self, ERASE_NS - dice_spread(self->dice, ERASE_NS / 2)));
  fill_screen(self);
}

void event_reset(author *self) {
  switch (dice_below(self->dice, 4)) {
    case 0:
      say(self, "reset");
      break;
    case 1:
      say(self, "pin rst_n 0");
      wait_ticks(self, dice_spread(self->dice, 64));
      say(self, "pin rst_n 1");
      break;
    default: {
      // The bytes after a SYSRST are ignored.
      const lc747_field *sysrst = lc747_find_field(self->trial->part, "SYSRST");
      const unsigned others = dice_chance(self->dice, 25) ? dice_below(self->dice, 16) : 0;
      write_words(self, "send %02X", sysrst->command | 1U << sysrst->shift | others);
      for (unsigned more = dice_below(self->dice, 4); more; more--)
        write_words(self, " %02X", dice_below(self->dice, 256));
      end_statement(self);
    }
  }
  if (dice_chance(self->dice, 50)) set_field(self, "DSPON", 1);
}

void event_bytes(author *self) {
  if (dice_chance(self->dice, 25)) {
    write_words(self, "send bits ");
    for (unsigned bits = dice_spread(self->dice, 32); bits; bits--)
      write_words(self, "%u", dice_below(self->dice, 2));
  } else {
    write_words(self, "send");
    for (unsigned bytes = dice_spread(self->dice, 8); bytes; bytes--) {
      const unsigned byte = dice_below(self->dice, 256);
      write_words(self, " %02X", dice_chance(self->dice, 15) ? byte | 0xF0 : byte);
    }
  }
  end_statement(self);
}

void event_wiggle(author *self) {
  static const lc747_input pins[] = {LC747_SCLK, LC747_SCLK, LC747_SCLK, LC747_SCLK,
                                     LC747_SCLK, LC747_SIN,  LC747_SIN,  LC747_CS2_N};
  const char *select = lc747_describe_input(self->trial->part, LC747_CS_N)->name;
  say(self, "pin %s %d", select, dice_chance(self->dice, 20));
  for (unsigned steps = dice_spread(self->dice, 128); steps; steps--) {
    shake_pin(self, dice_chance(self->dice, 2) ? LC747_CS_N : DICE_PICK(self->dice, pins));
    wait_ticks(self, dice_below(self->dice, 3));
  }
  say(self, "pin %s 1", select);
  if (part_has_port(self->trial->part, LC747_PORT_EDS)) say(self, "pin cs2_n 1");
  wait_ticks(self, 1);
}

void event_slow(author *self) {
  static const unsigned longest_ns[] = {300, 1000, 1000, 10000, 100000};
  if (dice_chance(self->dice, 40))
    say(self, "timing default");
  else
    choose_timing(self, ticks_of(self, DICE_PICK(self->dice, longest_ns)));
  (dice_chance(self->dice, 50) ? event_look : event_read)(self);
  fast_timing(self);
}

void event_strap(author *self) {
  const lc747_part part = self->trial->part;
  const lc747_input strap = (lc747_input)dice_range(self->dice, LC747_LC_STEP, INPUT_COUNT - 1);
  if (lc747_describe_input(part, strap) && strap != LC747_LC_STEP) {
    shake_pin(self, strap);
  } else if (strap == LC747_LC_STEP && lc747_describe_input(part, strap)) {
    say(self, "pin lc_step %u", 32768 - dice_spread(self->dice, 32768));
  } else if (lc747_describe_input(part, LC747_MUTE_N) && dice_chance(self->dice, 20)) {
    say(self, "pin mute_n 0");
    wait_ticks(self, dice_spread(self->dice, 256));
    say(self, "pin mute_n 1");
  } else {
    shake_pin(self, LC747_CVCR);
  }
}

void event_mode_pin(author *self) {
  shake_pin(self, (lc747_input)dice_range(self->dice, LC747_SECAM, LC747_FSC443));
  shake_pin(self, LC747_SEPIN);
}
