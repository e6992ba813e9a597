// SPDX-License-Identifier: MIT
#include "tb/command/compare/write_log.h"

#include <string.h>

static const double ERASE_S = 500e-6;

static bool is_erase(lc747_part part, const serial_byte *byte) {
  const lc747_field *field = lc747_find_field(part, "RAMERS");
  return byte->role == SERIAL_FIRST && (byte->value & 0xF0) == field->command &&
         byte->value >> field->shift & 1;
}

static void see_character(write_log *self, uint64_t tick, const serial_byte *byte) {
  const unsigned rows = lc747_describe_part(self->bench->config.part)->rows;
  if (byte->row >= rows || byte->column >= COLUMNS) {
    self->any_cell |= ASSUMES(ADDRESS_LIMITS);
    return;
  }
  if (self->last.role == SERIAL_CHARACTER && byte->row != self->last.row)
    self->run |= byte->row ? ASSUMES(ADDRESS_CARRY) : ASSUMES(ADDRESS_LIMITS);
  self->written[byte->row][byte->column] = true;
  self->cell[byte->row][byte->column] = self->run | ASSUMES_IF(tick < self->erase_ends, ERASE_PACE);
}

static void see_byte(void *context, uint64_t tick, const serial_byte *byte) {
  write_log *self = context;
  const bench_config *config = &self->bench->config;
  if (is_erase(config->part, byte)) {
    memset(self->written, true, sizeof self->written);
    memset(self->cell, 0, sizeof self->cell);
    self->any_cell = 0;
    self->erase_ends = tick + ticks_at_least(ERASE_S, config->clock_hz);
  }
  if (byte->role == SERIAL_CHARACTER)
    see_character(self, tick, byte);
  else
    self->run = 0;
  self->last = *byte;
}

static void see_pin(void *context, uint64_t tick, lc747_input input, unsigned value) {
  (void)tick;
  write_log *self = context;
  if (input == LC747_CS_N && value && self->bench->monitor.bit_count)
    self->any_cell |= ASSUMES(CS_HIGH);
  if (input == LC747_SCL) self->used_i2c = true;
}

void write_log_attach(write_log *self, bench *to) {
  *self = (write_log){.bench = to};
  bench_listen(to, (bench_listener){.context = self, .driven = see_pin, .byte = see_byte});
}
