// SPDX-License-Identifier: MIT
// A second set of a bench's engines. They repeat ticks slowly, under a trace, or run on past a
// mismatch, so that the bench's own engines never do.
#ifndef TB_BENCH_RECORDER_REPLICA_H
#define TB_BENCH_RECORDER_REPLICA_H

#include "tb/bench/recorder/history.h"

typedef struct {
  engine *engine;
  uint16_t inputs[INPUT_COUNT];
  uint16_t cvout[BENCH_BLOCK_TICKS];  // of the last run
  uint32_t outputs[BENCH_BLOCK_TICKS];
} replica_side;

typedef struct {
  bench_config config;
  const engine_plugin *plugin;  // the bench's
  lc747 *chip;                  // the model's
  replica_side model, rtl;      // rtl.engine is NULL if the bench has none
  uint64_t now;                 // the next tick
} replica;

// The model is a copy of the one on the bench. The RTL is undefined until it is rewound.
replica *replica_open(const bench *of, bool model_only, fault *why);
void replica_close(replica *self);

// Goes to just before `tick`, or to the start of the history if that is later.
void replica_rewind(replica *self, const history *past, uint64_t tick);
// Sets the inputs of the stretch's first tick.
void replica_drive(replica *self, const stretch *ticks);
// Drives and runs at most BENCH_BLOCK_TICKS.
void replica_run(replica *self, const stretch *ticks);

#endif
