// SPDX-License-Identifier: MIT
#include "tb/bench/state/reading.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"

enum { CELLS_IN_ROW = 32, COLUMNS = 24, I2C_COMMANDS = 256, SECOND_BYTE_BITS = 7, MISSING = -1 };

typedef struct state_place {
  int16_t index;
  uint8_t shift, mask;  // of a register's field
} state_place;

static state_place place_of(const engine_plugin *plugin, const lc747_item *item) {
  const lc747_field *field = item->field;
  if (field)
    return (state_place){
        (int16_t)(field->command + (field->flags & LC747_FIELD_I2C ? I2C_COMMANDS : 0)),
        field->shift + (field->flags & LC747_FIELD_FIRST_BYTE ? SECOND_BYTE_BITS : 0),
        (1U << field->width) - 1};
  if (item->flags & LC747_ITEM_CELL)
    return (state_place){.index = (int16_t)(item->row * CELLS_IN_ROW + item->column)};
  const char *name = NULL;
  for (int16_t i = 0; plugin->state_name && (name = plugin->state_name((size_t)i)); i++)
    if (*name == *item->name && strcmp(name, item->name) == 0) return (state_place){.index = i};
  return (state_place){.index = MISSING};
}

void state_reading_open(state_reading *self, const engine_plugin *plugin) {
  *self = (state_reading){.plugin = plugin};
  for (lc747_item item; lc747_describe_item(plugin->part, self->count, &item);) {
    self->items = memory_resize(self->items, (self->count | 0xFF) + 1, sizeof item);
    self->items[self->count++] = item;
    if (item.field) self->first_cell = self->count;
    if (item.flags & LC747_ITEM_CELL) self->after_cells = self->count;
    if (!(item.flags & LC747_ITEM_SIGNAL)) self->state_count = self->count;
  }
  self->model = memory_zeroed(self->count, sizeof *self->model);
  self->rtl = memory_zeroed(self->count, sizeof *self->rtl);
  self->places = memory_zeroed(self->count, sizeof *self->places);
  for (size_t i = 0; i < self->count; i++) self->places[i] = place_of(plugin, &self->items[i]);
}

void state_reading_close(state_reading *self) {
  free(self->items);
  free(self->model);
  free(self->rtl);
  free(self->places);
  *self = (state_reading){0};
}

static void widen_row(int32_t *restrict to, const uint16_t *restrict cells) {
  for (size_t column = 0; column < COLUMNS; column++) to[column] = cells[column];
}

static void gather(state_reading *self, const engine_reading *from, size_t count) {
  const state_place *places = self->places;
  int32_t *restrict model = self->model, *restrict rtl = self->rtl;
  for (size_t i = 0, end = self->first_cell; i < end; i++)
    rtl[i] = model[i] == LC747_ITEM_UNDEFINED
                 ? model[i]
                 : from->commands[places[i].index] >> places[i].shift & places[i].mask;
  for (size_t i = self->first_cell; i < self->after_cells; i += COLUMNS)
    widen_row(rtl + i, from->cells + places[i].index);
  for (size_t i = self->after_cells; i < count; i++) {
    rtl[i] = places[i].index == MISSING ? LC747_ITEM_UNDEFINED : from->values[places[i].index];
    if (rtl[i] != model[i] && (rtl[i] == LC747_ITEM_UNDEFINED || model[i] == LC747_ITEM_UNDEFINED))
      rtl[i] = model[i] = LC747_ITEM_UNDEFINED;
  }
}

size_t state_read(state_reading *self, const lc747 *model, engine *rtl, size_t count) {
  lc747_read_items(model, self->model, count);
  if (!self->plugin->read_state) {
    memcpy(self->rtl, self->model, count * sizeof *self->rtl);
    return count;
  }
  const engine_reading found = self->plugin->read_state(rtl);
  gather(self, &found, count);
  if (memcmp(self->model, self->rtl, count * sizeof *self->rtl) == 0) return count;
  size_t first = 0;
  while (self->model[first] == self->rtl[first]) first++;
  return first;
}

const char *state_name(const lc747_item *item, char name[STATE_NAME_SIZE]) {
  if (item->flags & LC747_ITEM_CELL)
    snprintf(name, STATE_NAME_SIZE, "%s.row%u.column%u", item->name, item->row, item->column);
  else if (strchr(item->name, '.'))
    snprintf(name, STATE_NAME_SIZE, "%s", item->name);
  else
    snprintf(name, STATE_NAME_SIZE, "%s.%s", item->name, item->field->name);
  return name;
}
