// SPDX-License-Identifier: MIT
// Feeds a TV from a design. One whose cvout stands still has its dots keyed over the video.
#ifndef TB_COMMAND_DUT_VIEWER_H
#define TB_COMMAND_DUT_VIEWER_H

#include "sim/tv/tv.h"
#include "tb/bench/bench.h"

// Start with zeros.
typedef struct {
  tv_set *tv;  // or NULL
  bool begun, has_cvout;
  uint16_t first_cvout;
  uint32_t x;  // ticks into the line
} viewer;

// `marks` has the tick_mark bits of each tick.
void viewer_feed(viewer *self, const lc747 *chip, const lc747_block *model,
                 const lc747_block *design, const uint8_t *marks, size_t count);

#endif
