// SPDX-License-Identifier: MIT
#include "sim/host/checker/commands.h"

#include <stdio.h>

#include "sim/host/checker/byte_rules.h"

void command_checks_init(command_checks *self, lc747_part part) {
  *self = (command_checks){.part = part,
                           .erase = lc747_find_field(part, "RAMERS"),
                           .reset = lc747_find_field(part, "SYSRST"),
                           .display = lc747_find_field(part, "DSPON"),
                           .erase_ps = NEVER};
}

void command_checks_reset(command_checks *self) {
  self->display_on = self->wrapped = false;
}

static void break_screen_rule(const command_checks *self, tally *book, rule which,
                              const place *at) {
  const lc747_part_info *part = lc747_describe_part(self->part);
  tally_break(book, which, at, "%s, as the last row is %u and the last column is %u",
              which == RULE_WRITE_OFF_SCREEN ? "the character is lost" : "there is no such cell",
              part->rows - 1U, part->columns - 1U);
}

static void settle_row(command_checks *self, tally *book) {
  if (self->bad_row) break_screen_rule(self, book, RULE_ADDRESS_OFF_SCREEN, &self->bad_row_at);
  self->bad_row = false;
}

void command_checks_transfer_ends(command_checks *self, tally *book) {
  settle_row(self, book);
}

// A bad row waits for its column, so that the finding can name both.
static void check_address(command_checks *self, tally *book, place at, const serial_byte *byte,
                          bool off_screen) {
  const bool first = byte->role == SERIAL_FIRST;
  at.row = byte->command & 0x0F;
  at.column = first ? byte->column : byte->value & 0x1F;
  self->wrapped = false;
  self->bad_row = off_screen;
  self->bad_row_at = at;
  if (!first) settle_row(self, book);
}

static void check_character(command_checks *self, tally *book, const place *at, bool off_screen) {
  const lc747_part_info *part = lc747_describe_part(self->part);
  tally_span(book, RULE_WRITE_DURING_ERASE, at, self->erase_ps);
  if (off_screen) break_screen_rule(self, book, RULE_WRITE_OFF_SCREEN, at);
  if (self->wrapped)
    tally_break(book, RULE_ADDRESS_WRAP, at,
                "the text ran past the last cell, and the datasheet does not say where it goes on");
  self->wrapped = at->row == part->rows - 1 && at->column == part->columns - 1;
}

static void check_erase(command_checks *self, tally *book, const place *at,
                        const serial_byte *byte) {
  if (byte_field(self->part, byte, self->reset) == 1) command_checks_reset(self);
  if (byte_field(self->part, byte, self->erase) == 1) {
    self->erase_ps = at->ps;
    if (self->display_on)
      tally_break(book, RULE_ERASE_WITH_DISPLAY_ON, at, "RAMERS was set before DSPON was cleared");
  }
  const int display = byte_field(self->part, byte, self->display);
  if (display < 0) return;
  const int64_t surely_erasing_ps = RULES[RULE_WRITE_DURING_ERASE].limit_ps - book->resolution_ps;
  char span[PS_TEXT_SIZE];
  if (display && !self->display_on && self->erase_ps != NEVER &&
      at->ps - self->erase_ps < surely_erasing_ps)
    tally_break(book, RULE_ERASE_WITH_DISPLAY_ON, at,
                "DSPON was set %s after RAMERS, and the erase takes 500 us",
                span_text(at->ps - self->erase_ps, span));
  self->display_on = display;
}

static void report_flaws(const command_checks *self, tally *book, const place *at,
                         const serial_byte *byte, const byte_flaws *flaws, const char *port) {
  static const char *const roles[] = {[SERIAL_FIRST] = "first byte",
                                      [SERIAL_SECOND] = "second byte",
                                      [SERIAL_CHARACTER] = "character"};
  char command[16] = "";
  if (byte->role == SERIAL_SECOND && (flaws->reserved || flaws->test_mode))
    snprintf(command, sizeof command, " after %02X", byte->command);
  if (flaws->unknown)
    tally_break(book, RULE_UNKNOWN_COMMAND, at, "the %s has no command %02X on its %s port",
                lc747_describe_part(self->part)->name, byte->value, port);
  if (flaws->reserved)
    tally_break(book, RULE_RESERVED_BITS, at,
                "the %s %02X%s has the bits %02X set, which must be 0", roles[byte->role],
                byte->value, command, flaws->reserved);
  if (flaws->test_mode)
    tally_break(book, RULE_TEST_MODE, at, "the %s %02X%s sets the test bit, which must be 0",
                roles[byte->role], byte->value, command);
}

// Firmware often ends a reset with bytes that only write 0, as in C1 00 C0 00. Those lose nothing.
static void check_ignored(tally *book, const place *at, uint8_t value) {
  if (value && (!(value & 0x80) || value & 0x0F))
    tally_break(book, RULE_IGNORED_BYTE, at,
                "%02X is lost, as SYSRST holds the chip in reset until CS rises", value);
}

void command_checks_byte(command_checks *self, tally *book, const place *at,
                         const serial_byte *byte) {
  const byte_flaws flaws = byte_flaws_of(self->part, byte, false);
  const bool character = byte->role == SERIAL_CHARACTER;
  const place cell = {at->ps, at->tick, character ? byte->row : -1, character ? byte->column : -1};
  if (byte->role != SERIAL_SECOND) settle_row(self, book);
  report_flaws(self, book, &cell, byte, &flaws, "serial");
  if (character)
    check_character(self, book, &cell, flaws.off_screen);
  else if (byte->role == SERIAL_IGNORED)
    check_ignored(book, at, byte->value);
  else if (is_address_command(byte->command))
    check_address(self, book, *at, byte, flaws.off_screen);
  else
    check_erase(self, book, at, byte);
}

void command_checks_i2c(const command_checks *self, tally *book, const place *at,
                        const i2c_event *event) {
  if (event->kind != I2C_WRITE || !event->ours) return;
  const serial_byte byte = {event->value & 0x80 ? SERIAL_FIRST : SERIAL_SECOND, event->value,
                            event->command, 0, 0};
  const byte_flaws flaws = byte_flaws_of(self->part, &byte, true);
  report_flaws(self, book, at, &byte, &flaws, "I2C");
}
