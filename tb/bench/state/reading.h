// SPDX-License-Identifier: MIT
// Reads the specified state of the model and of the RTL into two arrays, item for item.
#ifndef TB_BENCH_STATE_READING_H
#define TB_BENCH_STATE_READING_H

#include "sim/engine/engine.h"

enum { STATE_NAME_SIZE = 40 };

typedef struct {
  lc747_item *items;
  size_t count, state_count;  // with the signals, which come last, and without
  int32_t *model, *rtl;       // LC747_ITEM_UNDEFINED in both if it is in either

  const engine_plugin *plugin;
  size_t first_cell, after_cells;
  struct state_place *places;  // of each item in an engine_reading
} state_reading;

// If the plugin cannot read its state, `rtl` is a copy of `model`. An item that it lacks is
// undefined. The plugin must outlive the reading.
void state_reading_open(state_reading *self, const engine_plugin *plugin);
void state_reading_close(state_reading *self);

// Reads the first `count` items. Returns the index of the first that differs, or `count`.
size_t state_read(state_reading *self, const lc747 *model, engine *rtl, size_t count);
// "cursor.row", "register.VP" or "vram.row3.column4". Returns `name`.
const char *state_name(const lc747_item *item, char name[STATE_NAME_SIZE]);

#endif
