// SPDX-License-Identifier: MIT
// Compares the specified state of a bench's two engines at the ends of blocks. When that or a pin
// differs, a replica goes back and finds the first tick at which the state did.
#ifndef TB_BENCH_STATE_WATCH_H
#define TB_BENCH_STATE_WATCH_H

#include "tb/bench/bench.h"

// No difference can last this long unseen. It is prime, so the checks reach every part of a line.
enum { STATE_CHECK_TICKS = 509 };

// It must be the bench's first listener, and the bench's plugin must have read_state().
state_watch *state_watch_attach(bench *to);
void state_watch_free(state_watch *self);

// The most ticks that the next block may have.
size_t state_watch_room(const state_watch *self);
// Compares now, unless no tick has run since the last time. A difference is the bench's mismatch.
void state_watch_check(state_watch *self);

#endif
