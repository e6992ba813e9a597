// SPDX-License-Identifier: MIT
// Writes the outputs of every tick to files: --dac and --pixels.
#ifndef TB_BENCH_RECORDER_H
#define TB_BENCH_RECORDER_H

#include "sim/base/out_file.h"
#include "tb/bench/bench.h"

typedef struct {
  out_file dac, pixels;
} recorder;

// Either path may be NULL.
bool recorder_attach(recorder *self, bench *to, const char *dac, const char *pixels, fault *why);
bool recorder_commit(recorder *self, fault *why);
// Removes what has not been committed.
void recorder_free(recorder *self);

#endif
