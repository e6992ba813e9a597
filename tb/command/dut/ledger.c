// SPDX-License-Identifier: MIT
// A design that reads an assumption differently also puts characters where the model puts none, so
// a write marks every cell that it could have reached.
#include "tb/command/dut/ledger.h"

#include "sim/host/checker/byte_rules.h"

static const double ERASE_S = 500e-6;

static void mark_row(ledger *self, unsigned row, premises added) {
  for (size_t column = 0; column < LEDGER_COLUMNS; column++)
    self->cells[row][column].rests_on |= added;
}

static void mark_screen(ledger *self, premises added) {
  for (unsigned row = 0; added && row < LC747_SCREEN_ROWS; row++) mark_row(self, row, added);
}

static void reset(ledger *self, uint64_t tick) {
  self->last_reset = tick;
  self->was_reset = self->by_address > 0;
  mark_screen(self, RESTS_ON(RESET_VRAM));
}

static void erase(ledger *self, uint64_t tick) {
  const premises rests_on = RESTS_IF(lc747_register(self->bench->chip, "DSPON"), ERASE_PACE);
  self->erase_end = tick + ticks_at_least(ERASE_S, self->bench->config.clock_hz);
  for (size_t row = 0; row < LC747_SCREEN_ROWS; row++)
    for (ledger_cell *cell = self->cells[row]; cell < self->cells[row] + LEDGER_COLUMNS; cell++)
      *cell = (ledger_cell){rests_on, false, cell->written};
}

static void write_cell(ledger *self, uint64_t tick, const serial_byte *byte) {
  const lc747_part_info *part = lc747_describe_part(self->bench->config.part);
  const bool on_screen = byte->row < part->rows && byte->column < part->columns;
  const bool carried = self->running && byte->column == 0;
  self->address |= RESTS_IF(!self->has_row || !self->has_column, CS_HIGH) |
                   RESTS_IF(!on_screen || (carried && !byte->row), ADDRESS_LIMITS) |
                   RESTS_IF(carried, ADDRESS_CARRY);
  ++*(self->running ? &self->by_running_on : &self->by_address);
  self->running = true;
  if (on_screen) {
    self->cells[byte->row][byte->column] =
        (ledger_cell){RESTS_IF(tick < self->erase_end, ERASE_PACE), true, false};
    mark_row(self, byte->row, self->address);
    if (carried && byte->row) mark_row(self, byte->row - 1U, self->address);
  }
  mark_screen(self, self->address & ~RESTS_ON(ADDRESS_CARRY));
}

static bool sets(const ledger *self, const serial_byte *byte, const char *name) {
  const lc747_part part = self->bench->config.part;
  return byte_field(part, byte, lc747_find_field(part, name)) == 1;
}

static void see_byte(void *context, uint64_t tick, const serial_byte *byte) {
  ledger *self = context;
  if (byte->role == SERIAL_CHARACTER) {
    write_cell(self, tick, byte);
  } else if (byte->command >> 4 == 0x8) {
    *(byte->role == SERIAL_FIRST ? &self->has_row : &self->has_column) = true;
    self->running = false;
    self->address = 0;
  } else if (byte->command >> 4 != 0x9) {
    self->settings++;
  }
  if (sets(self, byte, "SYSRST")) reset(self, tick);
  if (sets(self, byte, "RAMERS")) erase(self, tick);
}

static void see_pin(void *context, uint64_t tick, lc747_input input, unsigned value) {
  ledger *self = context;
  if (input == LC747_CS_N && value) {
    self->has_row = self->has_column = false;
    mark_screen(self, RESTS_IF(self->bench->monitor.bit_count, CS_HIGH));
  }
  if (input == LC747_RST_N) reset(self, tick);
  self->settings += input == LC747_RST_N || input >= LC747_MUTE_N;
}

void ledger_attach(ledger *self, bench *to) {
  *self = (ledger){.bench = to};
  mark_screen(self, RESTS_ON(POWER_UP_VRAM));
  bench_listen(to, (bench_listener){.context = self, .driven = see_pin, .byte = see_byte});
}
