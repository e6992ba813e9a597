// SPDX-License-Identifier: MIT
// Events on the slicers' ports: the LC74725's CPDT and the LC74775's I2C. They use `i2c raw`, which
// does not mind a missing acknowledge.
#include "tb/command/regress/author.h"

static void clock_cpdt(author *self, unsigned clocks) {
  say(self, "pin cs2_n 0");
  for (unsigned edge = 0; edge < 2 * clocks; edge++) {
    wait_ticks(self, dice_spread(self->dice, 4));
    say(self, "pin sclk %d", !lc747_driven(self->player.bench->chip, LC747_SCLK));
  }
  wait_ticks(self, dice_spread(self->dice, 8));
  say(self, "pin cs2_n 1");
  wait_ticks(self, 1);
}

static void read_i2c(author *self, unsigned bytes) {
  write_words(self, "i2c raw start 7D");
  while (--bytes) write_words(self, " ack");
  say(self, " nack stop");
}

void event_read(author *self) {
  if (part_has_port(self->trial->part, LC747_PORT_I2C))
    read_i2c(self, dice_chance(self->dice, 75) ? 13 : (unsigned)dice_range(self->dice, 1, 18));
  else if (!part_has_port(self->trial->part, LC747_PORT_EDS))
    event_look(self);
  else if (dice_chance(self->dice, 60))
    say(self, "eds read");
  else
    clock_cpdt(self, (unsigned)dice_range(self->dice, 14, 20));
}

void i2c_command(author *self, unsigned first, unsigned second) {
  say(self, "i2c raw start 7C %02X %02X stop", first, second);
}

static void write_address(author *self) {
  const unsigned address = 0x7CU | dice_below(self->dice, 2);
  const unsigned slip = dice_chance(self->dice, 30) ? 2U << dice_below(self->dice, 7) : 0;
  write_words(self, " start %02X", address ^ slip);
}

static void odd_transfer(author *self) {
  write_words(self, "i2c raw");
  write_address(self);
  for (unsigned steps = dice_spread(self->dice, 8); steps; steps--) {
    const unsigned kind = dice_below(self->dice, 20);
    if (kind < 5) write_words(self, " %02X", dice_range(self->dice, 0xF4, 0xFA));
    if (kind == 5) write_words(self, " %02X", 0xF5U ^ 1U << dice_below(self->dice, 7));
    if (kind == 6) write_words(self, " %02X", dice_below(self->dice, 256));
    if (kind < 11) write_words(self, " %02X", dice_below(self->dice, 128));
    if (kind >= 11 && kind < 16) write_words(self, kind < 15 ? " ack" : " nack");
    if (kind == 16) write_address(self);
    if (kind == 17) write_words(self, " stop");
    if (kind < 18) continue;
    write_words(self, " bits=");
    for (unsigned bits = dice_spread(self->dice, 8); bits; bits--)
      write_words(self, "%u", dice_below(self->dice, 2));
  }
  end_statement(self);
}

// Pulses about as long as the spike filter and the hold time.
static void wiggle_i2c(author *self) {
  for (unsigned steps = dice_spread(self->dice, 64); steps; steps--) {
    shake_pin(self, dice_chance(self->dice, 60) ? LC747_SCL : LC747_SDA);
    wait_ticks(self, dice_spread(self->dice, ticks_of(self, 1200)) - 1);
  }
}

// Nine clocks free SDA, whatever the slave was doing.
static void recover_i2c(author *self) {
  say(self, "i2c raw bits=111111111 stop");
}

static void mess_with_i2c(author *self) {
  const unsigned kind = dice_below(self->dice, 10);
  if (kind < 3) {
    const unsigned first = (unsigned)dice_range(self->dice, 0xF6, 0xF9);
    i2c_command(self, first, dice_below(self->dice, 128));
    return;
  }
  if (kind == 3) say(self, "timing scl=%dns", dice_range(self->dice, 200, 1200));
  odd_transfer(self);
  if (kind >= 7) wiggle_i2c(self);
  if (kind == 4 && dice_chance(self->dice, 30)) event_reset(self);
  if (kind == 3) fast_timing(self);
  if (kind >= 7 || kind == 4) say(self, "i2c raw ack");
  recover_i2c(self);
}

void event_port_mess(author *self) {
  if (part_has_port(self->trial->part, LC747_PORT_I2C)) {
    mess_with_i2c(self);
  } else if (!part_has_port(self->trial->part, LC747_PORT_EDS)) {
    event_cells(self);
  } else if (dice_chance(self->dice, 50)) {
    clock_cpdt(self, dice_below(self->dice, 16));
  } else {
    // CS2 stays low, perhaps across the load of a pair, while the serial port is in use.
    say(self, "pin cs2_n 0");
    event_look(self);
    wait_ticks(self, dice_spread(self->dice, ticks_of(self, 100000)));
    say(self, "pin cs2_n 1");
  }
}
