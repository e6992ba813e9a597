// SPDX-License-Identifier: MIT
#include "tb/bench/state/watch.h"

#include <stdlib.h>

#include "sim/base/memory.h"
#include "tb/bench/recorder/replica.h"
#include "tb/bench/state/cell_log.h"

enum {
  // A brief difference can pass between two checks, so the search starts this far before the last.
  // If it does find one there, there may be more, and it starts again from further back.
  NEAR_TICKS = 4096,
  FAR_TICKS = 32768,
  I2C_LAG_TICKS = 16,  // at most, from a clock at the pin to its effect
};
_Static_assert(FAR_TICKS + STATE_CHECK_TICKS < JOURNAL_TICKS, "the journal reaches far enough");

static const uint64_t NEVER = UINT64_MAX;

struct state_watch {
  bench *bench;
  state_reading reading;
  history past;
  cell_log *cells;
  bool every_tick;
  uint64_t agreed;   // the state was the same before this tick
  uint64_t settles;  // the host's last byte or reset has acted before this one; or NEVER
};

// Describes item `index` of the reading, which has just been made after `tick`.
static void record(state_watch *self, size_t index, uint64_t tick) {
  const state_reading *now = &self->reading;
  state_difference *found = &self->bench->mismatch.state;
  *found = (state_difference){
      .item = now->items[index], .tick = tick, .model = now->model[index], .rtl = now->rtl[index]};
  state_name(&found->item, found->name);
}

// Leaves the replica just after the first tick from `first` up to `end` in which an item differs.
static bool search(state_watch *self, replica *twin, uint64_t first, uint64_t end) {
  state_reading *reading = &self->reading;
  replica_rewind(twin, &self->past, first);
  while (twin->now < end) {
    const stretch next = history_at(&self->past, twin->now, twin->now + 1);
    replica_run(twin, &next);
    const size_t index = state_read(reading, twin->chip, twin->rtl.engine, reading->count);
    if (index == reading->count) continue;
    record(self, index, twin->now - 1);
    return true;
  }
  return false;
}

static uint64_t before(uint64_t tick, uint64_t ticks) {
  return tick > ticks ? tick - ticks : 0;
}

// The bench's mismatch so far is at its last tick. If no pin differs there, it moves to the first.
static void look_back(state_watch *self) {
  bench *on = self->bench;
  mismatch *found = &on->mismatch;
  fault ignored;  // the mismatch then stays as it is
  replica *twin = replica_open(on, false, &ignored);
  if (!twin) return;
  if (search(self, twin, before(self->agreed, NEAR_TICKS), on->now)) {
    const uint64_t far = before(self->agreed, FAR_TICKS);
    if (twin->now <= self->agreed) search(self, twin, far, twin->now);
    found->state.recurring = far > 0 && found->state.tick < far + NEAR_TICKS;
    const state_difference first = found->state;
    if (!found->pin_count) *found = mismatch_at(twin->chip, *twin->rtl.cvout, *twin->rtl.outputs);
    found->state = first;
  }
  replica_close(twin);
}

static void explain(state_watch *self) {
  mismatch *found = &self->bench->mismatch;
  state_difference *state = &found->state;
  look_back(self);
  found->block = *state->name ? state->item.block : output_block(found->pins[0].pin);
  if (state->item.flags & LC747_ITEM_CELL)
    state->written = cell_log_last(self->cells, state->item.row, state->item.column, state->tick);
}

void state_watch_check(state_watch *self) {
  bench *on = self->bench;
  if (on->mismatched || self->agreed == on->now) return;
  state_reading *reading = &self->reading;
  const size_t count = self->every_tick ? reading->count : reading->state_count;
  const size_t index = state_read(reading, on->chip, on->rtl, count);
  if (index == count) {
    self->agreed = on->now;
    return;
  }
  on->mismatched = true;
  on->mismatch = mismatch_at(on->chip, on->cvout, on->outputs);
  record(self, index, on->now - 1);
  explain(self);
}

size_t state_watch_room(const state_watch *self) {
  return self->every_tick ? 1 : (size_t)(self->agreed + STATE_CHECK_TICKS - self->bench->now);
}

static bool kept(void *context, const stretch *block, fault *why) {
  (void)block, (void)why;
  state_watch *self = context;
  const bench *on = self->bench;
  const bool settled = on->now >= self->settles;
  if (settled) self->settles = NEVER;
  if (on->mismatched)
    explain(self);
  else if (settled || self->every_tick || !state_watch_room(self))
    state_watch_check(self);
  return true;
}

static void check_after(state_watch *self, uint64_t tick) {
  self->settles = tick + 1;
}

static void driven(void *context, uint64_t tick, lc747_input input, unsigned value) {
  if (input == LC747_RST_N && !value) check_after(context, tick + SERIAL_LAG_TICKS);
}

static void saw_byte(void *context, uint64_t tick, const serial_byte *byte) {
  state_watch *self = context;
  cell_log_byte(self->cells, byte, journal_at(self->bench->journal, tick));
  check_after(self, tick + SERIAL_LAG_TICKS);
}

static void saw_i2c(void *context, uint64_t tick, const i2c_event *event) {
  (void)event;
  check_after(context, tick + I2C_LAG_TICKS);
}

state_watch *state_watch_attach(bench *to) {
  state_watch *self = memory_zeroed(1, sizeof *self);
  *self = (state_watch){.bench = to,
                        .cells = cell_log_new(to->chip),
                        .every_tick = to->config.state == STATE_EVERY_TICK,
                        .settles = 1};
  state_reading_open(&self->reading, &to->plugin);
  history_attach(&self->past, to, to->model, kept, self);
  bench_listen(to, (bench_listener){self, NULL, driven, saw_byte, saw_i2c});
  return self;
}

void state_watch_free(state_watch *self) {
  if (!self) return;
  history_stop(&self->past);
  state_reading_close(&self->reading);
  cell_log_free(self->cells);
  free(self);
}
