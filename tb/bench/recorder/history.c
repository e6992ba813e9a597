// SPDX-License-Identifier: MIT
// Keeps a bench's recent past in two epochs, which take turns.
#include "tb/bench/recorder/history.h"

#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"

enum { EPOCH_ROOM = HISTORY_TICKS + BENCH_BLOCK_TICKS };

static void begin_epoch(history *self) {
  const epoch spare = self->older;
  self->older = self->newer;
  self->newer = spare;
  epoch *fresh = &self->newer;
  if (!fresh->cvin) {
    fresh->cvin = memory_zeroed(BENCH_VIDEO_PORTS, EPOCH_ROOM * sizeof *fresh->cvin);
    fresh->synin = fresh->cvin + EPOCH_ROOM;
    fresh->cvcr = fresh->synin + EPOCH_ROOM;
  }
  fresh->first_tick = self->bench->now;
  fresh->count = fresh->entry_count = 0;
  engine *rtl = self->bench->rtl;
  if (!self->model->save(self->model, &fresh->model) || (rtl && !rtl->save(rtl, &fresh->rtl))) {
    fputs("lc747: out of memory\n", stderr);
    exit(STATUS_SYSTEM);
  }
}

// There is at most one entry to a tick.
static void add_entry(history *self, bool has_cvcr) {
  epoch *now = &self->newer;
  if (now->entry_count && !self->host_changed &&
      now->entries[now->entry_count - 1].has_cvcr == has_cvcr)
    return;
  if (now->entry_count == now->entry_room) {
    now->entry_room = 2 * now->entry_room + 1;
    now->entries = memory_resize(now->entries, now->entry_room, sizeof *now->entries);
  }
  now->entries[now->entry_count++] = (history_entry){now->count, has_cvcr, self->host};
  self->host_changed = false;
}

static bool ran(void *context, const bench_block *block, fault *why) {
  history *self = context;
  if (self->stopped) return true;
  epoch *now = &self->newer;
  const lc747_block *pins = &block->pins;
  add_entry(self, pins->cvcr != NULL);
  const size_t bytes = block->count * sizeof *now->cvin;
  memcpy(now->cvin + now->count, pins->cvin, bytes);
  memcpy(now->synin + now->count, pins->synin, bytes);
  if (pins->cvcr) memcpy(now->cvcr + now->count, pins->cvcr, bytes);
  now->count += block->count;
  const stretch kept = {block->first_tick, block->count, &self->host, *pins};
  if (!self->kept(self->context, &kept, why)) return false;
  // After a mismatch, the ticks before it matter more than any to come.
  if (!self->stopped && now->count >= HISTORY_TICKS && !self->bench->mismatched) begin_epoch(self);
  return true;
}

static host_side *changing(void *context) {
  history *self = context;
  self->host_changed = true;
  return &self->host;
}

static void driven(void *context, uint64_t tick, lc747_input input, unsigned value) {
  (void)tick;
  changing(context)->inputs[input] = (uint16_t)value;
}

static void saw_byte(void *context, uint64_t tick, const serial_byte *byte) {
  (void)tick;
  host_side *host = changing(context);
  host->byte = *byte;
  host->any_byte = true;
  host->i2c_commanded = false;
}

static void saw_i2c(void *context, uint64_t tick, const i2c_event *event) {
  (void)tick;
  host_side *host = changing(context);
  host->i2c = *event;
  host->any_i2c = true;
  if (!event->ours || event->kind != I2C_WRITE) return;
  host->i2c_command = *event;
  host->i2c_commanded = true;
}

void history_attach(history *self, bench *to, engine *model,
                    bool (*kept)(void *context, const stretch *block, fault *why), void *context) {
  *self = (history){.bench = to, .model = model, .kept = kept, .context = context};
  for (lc747_input input = 0; input < (lc747_input)INPUT_COUNT; input++)
    self->host.inputs[input] = (uint16_t)lc747_driven(to->chip, input);
  begin_epoch(self);
  bench_listen(to, (bench_listener){self, ran, driven, saw_byte, saw_i2c});
}

static void free_epoch(epoch *self) {
  free(self->model.bytes);
  free(self->rtl.bytes);
  free(self->cvin);
  free(self->entries);
  *self = (epoch){0};
}

void history_stop(history *self) {
  self->stopped = true;
  free_epoch(&self->older);
  free_epoch(&self->newer);
}

const epoch *history_before(const history *self, uint64_t tick) {
  return tick < self->newer.first_tick && self->older.count ? &self->older : &self->newer;
}

stretch history_at(const history *self, uint64_t tick, uint64_t end) {
  const epoch *in = history_before(self, tick);
  const size_t offset = tick - in->first_tick;
  size_t low = 0, high = in->entry_count;
  while (high - low > 1) {
    const size_t middle = (low + high) / 2;
    *(in->entries[middle].offset <= offset ? &low : &high) = middle;
  }
  const history_entry *entry = &in->entries[low];
  const size_t count = (high < in->entry_count ? in->entries[high].offset : in->count) - offset;
  const stretch whole = {
      in->first_tick,
      in->count,
      &entry->host,
      {.cvin = in->cvin, .synin = in->synin, .cvcr = entry->has_cvcr ? in->cvcr : NULL}};
  return stretch_part(&whole, offset, count < end - tick ? count : end - tick);
}

stretch stretch_part(const stretch *whole, size_t offset, size_t count) {
  const lc747_block *pins = &whole->pins;
  return (stretch){whole->first_tick + offset,
                   count,
                   whole->host,
                   {.cvin = pins->cvin + offset,
                    .synin = pins->synin + offset,
                    .cvcr = pins->cvcr ? pins->cvcr + offset : NULL}};
}
