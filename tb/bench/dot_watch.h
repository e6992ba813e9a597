// SPDX-License-Identifier: MIT
// Notices a run that draws no dot, and works out why.
#ifndef TB_BENCH_DOT_WATCH_H
#define TB_BENCH_DOT_WATCH_H

#include "tb/bench/input_watch.h"

typedef struct {
  bench *bench;
  input_watch sync;  // this and the rest go on until the first dot
  bool drew;
  bool wrote, displayed;  // a character was sent; DSPON was set
  bool locked;
  uint64_t lost_at;       // the tick at which the lock was last lost; 0 if it never was
  uint64_t byte_at;       // that of the host's last byte
  uint64_t steady_since;  // that of the last byte or change of lock
  bool had_field;         // since the last byte, a whole field has passed in lock
} dot_watch;

void dot_watch_attach(dot_watch *self, bench *to);
void dot_watch_free(dot_watch *self);
// Adds the finding `no-dot` if that is so.
void dot_watch_finish(const dot_watch *self);

#endif
