// SPDX-License-Identifier: MIT
// Holds a design's blinking to the datasheets alone: all its cells blink together, with a period of
// about 0.5 s or 1 s, in any phase.
#ifndef TB_COMMAND_DUT_BLINK_WATCH_H
#define TB_COMMAND_DUT_BLINK_WATCH_H

#include "tb/command/dut/survey.h"

// Start with zeros and the clock.
typedef struct {
  uint32_t clock_hz;
  uint64_t periods[2];  // whole ones that were timed, fast and slow
  char complaint[160];  // "" unless the design has broken the rule

  bool begun, second_half;
  uint32_t settings;
  uint64_t last_seen;
  uint64_t changes[2];  // the ticks of the last change, or of the start, and of the one before
  unsigned change_count;
} blink_watch;

// The design shows `shown` in a blinking dot. Returns what it should show.
bool blink_watch_see(blink_watch *self, const dot_fact *dot, bool shown);

#endif
