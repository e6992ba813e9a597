// SPDX-License-Identifier: MIT
// Compares two engines' outputs: every bit of every tick, with no tolerance.
#ifndef TB_BENCH_SCOREBOARD_H
#define TB_BENCH_SCOREBOARD_H

#include "c_model/lc747.h"

typedef struct {
  const char *pin;
  unsigned model, rtl;
} pin_difference;

typedef struct {
  uint64_t tick;
  pin_difference pins[34];  // `cvout` first; room for one a bit
  size_t pin_count;
  int64_t field, line, x;  // see lc747_beam()
  int64_t frame_line;      // as the TV standards count, from 1
  int64_t row, column;     // -1 outside the text
} mismatch;

// How many ticks agree before the first that does not; `count` if all do.
size_t scoreboard_compare(const lc747_block *model, const lc747_block *rtl, size_t count);
// Describes how the RTL's outputs differ from those of the model's last tick.
mismatch mismatch_at(const lc747 *model, uint16_t rtl_cvout, uint32_t rtl_outputs);
// The line of the model's last tick, as the TV standards count; 0 with no vertical sync.
int64_t beam_frame_line(const lc747 *model);

#endif
