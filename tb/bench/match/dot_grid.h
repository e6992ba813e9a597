// SPDX-License-Identifier: MIT
// Says in which ticks the model's dot clocks and lines begin on its output pins. The dot clock of
// docs/spec/text.md is carried on over the whole of every line, so a stray dot anywhere is seen.
#ifndef TB_BENCH_MATCH_DOT_GRID_H
#define TB_BENCH_MATCH_DOT_GRID_H

#include "tb/bench/recorder/replica.h"

typedef struct {
  replica *model;  // it takes shorter steps than the bench's, to see each line begin
  int64_t x;       // of the last tick
} dot_grid;

// Call before tick 0.
bool dot_grid_open(dot_grid *self, const bench *of, fault *why);
// Gives the tick_mark bits of each of the next ticks.
void dot_grid_mark(dot_grid *self, const stretch *ticks, uint8_t *marks);
void dot_grid_close(dot_grid *self);

#endif
