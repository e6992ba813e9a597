// SPDX-License-Identifier: MIT
// Notices a run that draws no dot, and works out why.
#ifndef TB_BENCH_DOT_WATCH_H
#define TB_BENCH_DOT_WATCH_H

#include "tb/bench/bench.h"

typedef struct {
  bench *bench;
  uint32_t outputs_seen;  // ORed, until the first dot
  bool wrote, displayed;  // a character was sent; DSPON was set
} dot_watch;

void dot_watch_attach(dot_watch *self, bench *to);
// Adds the finding `no-dot` if that is so.
void dot_watch_finish(const dot_watch *self);

#endif
