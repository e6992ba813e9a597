// SPDX-License-Identifier: MIT
#include "tb/bench/state/cell_log.h"

#include <stdlib.h>

#include "sim/base/memory.h"

enum { ADDRESSES_IN_ROW = 32 };

typedef struct {
  deed last, before;
} writes;

struct cell_log {
  lc747_part part;
  const lc747_field *ramers;
  uint32_t erase_interval;
  deed erase;                  // the latest, with the tick of its start
  unsigned erased, addresses;  // by it so far, and in all
  uint64_t erase_end;
  writes *cells;  // by address
};

cell_log *cell_log_new(const lc747 *model) {
  cell_log *self = memory_zeroed(1, sizeof *self);
  self->part = lc747_part_of(model);
  self->ramers = lc747_find_field(self->part, "RAMERS");
  self->erase_interval = lc747_erase_interval(model);
  self->erased = self->addresses = lc747_describe_part(self->part)->rows * ADDRESSES_IN_ROW;
  self->cells = memory_zeroed(self->addresses, sizeof *self->cells);
  return self;
}

void cell_log_free(cell_log *self) {
  if (self) free(self->cells);
  free(self);
}

static void write_cell(cell_log *self, unsigned address, const deed *by, uint64_t tick) {
  writes *cell = &self->cells[address];
  cell->before = cell->last;
  cell->last = *by;
  cell->last.tick = tick;
}

static void erase_up_to(cell_log *self, uint64_t tick) {
  for (; self->erased < self->addresses; self->erased++) {
    const uint64_t due = self->erase.tick + (uint64_t)(self->erased + 1) * self->erase_interval;
    if (due > tick) return;
    write_cell(self, self->erased, &self->erase, due);
  }
}

void cell_log_byte(cell_log *self, const serial_byte *byte, const deed *by) {
  const uint64_t tick = by->tick + SERIAL_LAG_TICKS;
  const unsigned address = byte->row * ADDRESSES_IN_ROW + byte->column;
  erase_up_to(self, tick);
  if (byte->role == SERIAL_CHARACTER && address < self->addresses && tick > self->erase_end)
    write_cell(self, address, by, tick);
  if (byte->role != SERIAL_FIRST || !(byte->value & field_mask(self->ramers)) ||
      !field_in_command(self->part, self->ramers, byte->value, false))
    return;
  self->erase = *by;
  self->erase.tick = tick;
  self->erased = 0;
  self->erase_end = tick + (uint64_t)self->addresses * self->erase_interval;
}

deed cell_log_last(cell_log *self, unsigned row, unsigned column, uint64_t tick) {
  erase_up_to(self, tick);
  const writes *cell = &self->cells[row * ADDRESSES_IN_ROW + column];
  return cell->last.tick <= tick ? cell->last : cell->before;
}
