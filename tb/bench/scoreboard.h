// SPDX-License-Identifier: MIT
// Compares two engines' outputs: every bit of every tick, with no tolerance. Also says how two
// engines differ.
#ifndef TB_BENCH_SCOREBOARD_H
#define TB_BENCH_SCOREBOARD_H

#include "sim/base/fault.h"
#include "tb/bench/state/origin.h"
#include "tb/bench/state/reading.h"

typedef struct {
  const char *pin;
  unsigned model, rtl;
} pin_difference;

// The first item of the specified state to differ.
typedef struct {
  char name[STATE_NAME_SIZE];  // "" if none does
  lc747_item item;
  uint64_t tick;   // whose edge made it differ
  bool recurring;  // brief differences reach back as far as the search did, so there may be earlier
  int32_t model, rtl;
  deed written;  // of a cell: the model's last write, which has no command if it is the power-on's
} state_difference;

// It is at the first tick in which a pin differs, or if none has yet, at that of `state`.
typedef struct {
  uint64_t tick;
  pin_difference pins[34];  // `cvout` first; room for one a bit
  size_t pin_count;
  int64_t field, line, x;  // see lc747_beam()
  int64_t frame_line;      // as the TV standards count, from 1
  int64_t row, column;     // -1 outside the text
  state_difference state;
  const char *block;  // at fault, as lc747_item names blocks; NULL if only the pins were compared
  run_origin from;    // what was playing at the first difference
  run_origin video;   // what had chosen the video by then
} mismatch;

// How many ticks agree before the first that does not; `count` if all do.
size_t scoreboard_compare(const lc747_block *model, const lc747_block *rtl, size_t count);
// Describes how the RTL's outputs differ from those of the model's last tick.
mismatch mismatch_at(const lc747 *model, uint16_t rtl_cvout, uint32_t rtl_outputs);
// The tick of the first difference, in the state or else in a pin.
uint64_t mismatch_first_tick(const mismatch *found);
// A static name that failures of one kind share: "cursor.row", "VP", "vram" or a pin's.
const char *mismatch_kind(const mismatch *found);
// In one line, as a fault of STATUS_FAILED.
void mismatch_describe(const mismatch *found, fault *why);
// The line of the model's last tick, as the TV standards count; 0 with no vertical sync.
int64_t beam_frame_line(const lc747 *model);

#endif
