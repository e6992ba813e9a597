// SPDX-License-Identifier: MIT
// Records a bench's host pins as a logic analyser would see them, the chip's answers included.
#ifndef TB_BENCH_REPLAY_TRACE_H
#define TB_BENCH_REPLAY_TRACE_H

#include "sim/host/capture/vcd_writer.h"
#include "tb/bench/bench.h"

typedef struct {
  bench *bench;
  vcd_writer writer;
} trace;

// `self` must stay in place.
bool trace_attach(trace *self, bench *to, const char *path, fault *why);
bool trace_commit(trace *self, fault *why);
// Removes an unfinished file. Does nothing to a zeroed trace.
void trace_discard(trace *self);

#endif
