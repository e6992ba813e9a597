// SPDX-License-Identifier: MIT
#include "tb/bench/monitor/host_view.h"

#include <string.h>

static const double ERASE_S = 500e-6;
static const double WRITE_ACTS_S = 2e-6;

static void erase(host_view *self) {
  memset(self->cells, self->part->glyphs - 1, sizeof self->cells);
}

void host_view_init(host_view *self, const bench *on) {
#define AS_NAME(name) #name,
  static const char *const names[] = {VIEWED_FIELDS(AS_NAME)};
  *self = (host_view){.bench = on, .part = lc747_describe_part(on->config.part)};
  for (size_t i = 0; i < VIEWED_FIELD_COUNT; i++)
    self->fields[i] = lc747_find_field(on->config.part, names[i]);
  erase(self);
}

static void note_change(host_view *self, uint64_t tick) {
  const uint64_t acted = tick + ticks_at_least(WRITE_ACTS_S, self->bench->config.clock_hz);
  self->steady_from = acted > self->erased_by ? acted : self->erased_by;
}

static void store(host_view *self, uint8_t command, uint8_t byte, bool first, bool i2c) {
  for (size_t i = 0; i < VIEWED_FIELD_COUNT; i++) {
    const lc747_field *field = self->fields[i];
    if (field && ((field->flags & LC747_FIELD_FIRST_BYTE) != 0) == first &&
        field_in_command(self->bench->config.part, field, command, i2c))
      self->value[i] = (uint8_t)((byte & field_mask(field)) >> field->shift);
  }
}

static void store_character(host_view *self, uint64_t tick, const serial_byte *byte) {
  if (byte->row >= self->part->rows || byte->column >= self->part->columns) return;
  const bool attribute = self->part->attributes_in_command ? byte->command & 3 : byte->value & 0x80;
  self->cells[byte->row][byte->column] =
      attribute || tick < self->erased_by ? CELL_NOT_PLAIN : byte->value % self->part->glyphs;
}

void host_view_byte(host_view *self, uint64_t tick, const serial_byte *byte) {
  if (byte->role == SERIAL_CHARACTER)
    store_character(self, tick, byte);
  else if (byte->role != SERIAL_IGNORED)
    store(self, byte->command, byte->value, byte->role == SERIAL_FIRST, false);
  if (self->value[FIELD_RAMERS]) {
    erase(self);
    self->erased_by = tick + ticks_at_least(ERASE_S, self->bench->config.clock_hz);
    self->value[FIELD_RAMERS] = 0;
  }
  if (self->value[FIELD_SYSRST]) memset(self->value, 0, sizeof self->value);
  note_change(self, tick);
}

void host_view_i2c(host_view *self, uint64_t tick, const i2c_event *event) {
  if (event->kind != I2C_WRITE || !event->ours || !event->acknowledged) return;
  if (!(event->value & 0x80)) store(self, event->command, event->value, false, true);
  note_change(self, tick);
}

void host_view_pin(host_view *self, uint64_t tick, lc747_input input) {
  if (input == LC747_RST_N) memset(self->value, 0, sizeof self->value);
  if (input == LC747_RST_N || input == LC747_CS_N || input >= LC747_MUTE_N) note_change(self, tick);
}

bool host_view_muted(const host_view *self) {
  return self->value[FIELD_MUT] || (lc747_describe_input(self->bench->config.part, LC747_MUTE_N) &&
                                    !lc747_driven(self->bench->chip, LC747_MUTE_N));
}

bool host_view_in_reset(const host_view *self) {
  return !lc747_driven(self->bench->chip, LC747_RST_N) || self->bench->monitor.held;
}
