// SPDX-License-Identifier: MIT
// A bench's recent past, in constant memory: the engines' states at two moments, and every input
// since the older one. From these a replica can live through the same ticks again.
#ifndef TB_BENCH_RECORDER_HISTORY_H
#define TB_BENCH_RECORDER_HISTORY_H

#include "sim/engine/pins.h"
#include "tb/bench/bench.h"

// A history reaches at least this far back from the start of the last block, or to its own start.
enum { HISTORY_TICKS = 65536 };

// The pins that are not video, and the latest that they have said.
typedef struct {
  uint16_t inputs[INPUT_COUNT];
  bool any_byte, any_i2c, i2c_commanded;  // the last: the latest command came over I2C
  serial_byte byte;
  i2c_event i2c, i2c_command;
} host_side;

// Ticks in which only the video changes.
typedef struct {
  uint64_t first_tick;
  size_t count;
  const host_side *host;
  lc747_block pins;
} stretch;

typedef struct {
  size_t offset;  // of its first tick in the epoch
  bool has_cvcr;
  host_side host;
} history_entry;

typedef struct {
  uint64_t first_tick;
  size_t count;
  engine_state model, rtl;  // before `first_tick`
  uint16_t *cvin, *synin, *cvcr;
  history_entry *entries;
  size_t entry_count, entry_room;
} epoch;

typedef struct {
  bench *bench;
  engine *model;  // one that is in step with the run
  host_side host;
  bool host_changed;
  epoch older, newer;
  bool stopped;
  bool (*kept)(void *context, const stretch *block, fault *why);
  void *context;
} history;

// Listens to the bench from now on. After each block it calls `kept`, which must bring `model` up
// to date if that is not the bench's own.
void history_attach(history *self, bench *to, engine *model,
                    bool (*kept)(void *context, const stretch *block, fault *why), void *context);
// Stops listening, and frees the memory. `self` must stay for as long as the bench runs.
void history_stop(history *self);

// The latest epoch that begins at or before `tick`, or else the oldest.
const epoch *history_before(const history *self, uint64_t tick);
// The stretch that begins at `tick`, cut short at `end`. It must be in the history.
stretch history_at(const history *self, uint64_t tick, uint64_t end);
// A part of a stretch.
stretch stretch_part(const stretch *whole, size_t offset, size_t count);

#endif
