// SPDX-License-Identifier: MIT
#include "sim/host/checker/checker.h"

#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/host/checker/bit_order.h"
#include "sim/host/checker/commands.h"
#include "sim/host/checker/i2c_timing.h"
#include "sim/host/checker/serial_timing.h"

struct checker {
  tally book;
  bool waived[RULE_COUNT];
  bool open_drain;
  edges now;
  serial_monitor serial;
  bool began_selected;  // the transfer in progress began before this source did
  serial_times serial_times;
  command_checks commands;
  bit_order order;
  timed_i2c i2c;
  i2c_times i2c_times;
};

checker *checker_new(lc747_part part) {
  checker *self = memory_zeroed(1, sizeof *self);
  self->now = (edges){{0, 0, -1, -1}, HOST_ALL_HIGH, HOST_ALL_HIGH};
  serial_monitor_init(&self->serial, part);
  serial_times_init(&self->serial_times);
  command_checks_init(&self->commands, part);
  bit_order_init(&self->order, part);
  timed_i2c_init(&self->i2c, HOST_ALL_HIGH);
  i2c_times_init(&self->i2c_times);
  return self;
}

void checker_free(checker *self) {
  if (self) tally_free(&self->book);
  free(self);
}

void checker_set_open_drain(checker *self, bool open_drain) {
  self->open_drain = open_drain;
}

static rule rule_named(const char *name) {
  rule which = 0;
  while (which < RULE_COUNT && strcmp(RULES[which].name, name) != 0) which++;
  return which;
}

bool checker_has_rule(const char *name) {
  return rule_named(name) < RULE_COUNT;
}

bool checker_waive(checker *self, const char *name) {
  const rule which = rule_named(name);
  if (which < RULE_COUNT) self->waived[which] = true;
  return which < RULE_COUNT;
}

static void end_transfer(checker *self) {
  const unsigned bits = self->serial.bit_count;
  const place at = {self->now.at.ps, self->now.at.tick, self->serial_times.row,
                    self->serial_times.column};
  if (bits && self->began_selected)
    tally_cut(&self->book, &self->now.at,
              "the capture starts inside this transfer, whose bytes are therefore out of step");
  else if (bits)
    tally_break(&self->book, RULE_PARTIAL_BYTE, &at, "CS rose after %u of a byte's 8 bits", bits);
  self->began_selected = false;
  command_checks_transfer_ends(&self->commands, &self->book);
  bit_order_transfer_ends(&self->order);
}

static void see_serial_port(checker *self) {
  const edges *now = &self->now;
  serial_times_see(&self->serial_times, &self->book, now, &self->serial);
  caption_times_see(&self->serial_times, &self->book, now, self->open_drain);
  if (pin_rose(now, HOST_CS)) end_transfer(self);
  if (!host_high(now->after, HOST_RST)) command_checks_reset(&self->commands);
  serial_byte byte;
  if (!serial_monitor_see(&self->serial, host_serial_pins(now->after), &byte)) return;
  command_checks_byte(&self->commands, &self->book, &now->at, &byte);
  bit_order_byte(&self->order, &now->at, &byte);
}

static void see_i2c_port(checker *self, host_state state) {
  const i2c_news news = timed_i2c_see(&self->i2c, state);
  i2c_times_see(&self->i2c_times, &self->book, &self->now, &news);
  if (news.has_byte) command_checks_i2c(&self->commands, &self->book, &self->now.at, &news.byte);
}

void checker_see(checker *self, host_state state, uint64_t tick) {
  self->now = (edges){{state.ps, tick, -1, -1}, self->now.after, state.levels};
  see_serial_port(self);
  see_i2c_port(self, state);
}

// Settles whatever was waiting for a later edge.
static void end_source(checker *self) {
  self->now.before = self->now.after;
  see_i2c_port(self, (host_state){self->now.at.ps + I2C_INNER_HOLD_PS + 1, self->now.after});
  command_checks_transfer_ends(&self->commands, &self->book);
  bit_order_conclude(&self->order, &self->book);
  if (self->serial.bit_count && self->book.source)
    tally_cut(&self->book, &self->now.at, "the capture ends in the middle of a byte");
}

void checker_join(checker *self, const char *name, int64_t resolution_ps, host_state first,
                  uint64_t tick) {
  end_source(self);
  int64_t *erase_ps = &self->commands.erase_ps;
  const bool recent = *erase_ps != NEVER && self->now.at.ps - *erase_ps < PS_PER_S;
  *erase_ps = recent ? first.ps - (self->now.at.ps - *erase_ps) : NEVER;
  free(self->book.source);
  self->book.source = name ? memory_printf("%s", name) : NULL;
  self->book.resolution_ps = resolution_ps;
  self->now = (edges){{first.ps, tick, -1, -1}, first.levels, first.levels};
  serial_times_init(&self->serial_times);
  i2c_times_init(&self->i2c_times);
  const uint8_t i2c_command = self->i2c.monitor.command;
  timed_i2c_init(&self->i2c, first.levels);
  self->i2c.monitor.command = i2c_command;
  self->began_selected = !host_high(first.levels, HOST_CS);
  self->serial.pins = host_serial_pins(first.levels);
  see_serial_port(self);
}

void checker_report(checker *self, findings *into) {
  end_source(self);
  tally_report(&self->book, self->waived, into);
}
