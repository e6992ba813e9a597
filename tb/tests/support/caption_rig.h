// SPDX-License-Identifier: MIT
// The caption block by itself, with a perfect raster and a host on its read port.
#ifndef LC747_TB_TESTS_SUPPORT_CAPTION_RIG_H
#define LC747_TB_TESTS_SUPPORT_CAPTION_RIG_H

#include "c_model/slicer/caption.h"
#include "tb/tests/support/caption_lines.h"

enum { CAPTION_RIG_LINE = 17 };  // lines 21 and 284 of the frame

typedef struct {
  lc747_caption block;
  lc747_caption_inputs in;  // a test may change these at any time
  uint32_t clk_hz;
  uint32_t line_ticks;
  int blank_code;  // of `cvin`
  uint8_t out;     // in the last tick
} caption_rig;

// Locked to field 2, with CS2 high and SCLK low.
void caption_rig_init(caption_rig *rig, uint32_t clk_hz);

// The pin's code for an 8-bit sample.
uint16_t caption_rig_code(const caption_rig *rig, uint8_t sample);

// Runs up to CAPTION_MAX_SAMPLES ticks of blanking, from x = 0.
void caption_rig_wait(caption_rig *rig, uint32_t ticks);
// Makes lines this long, and runs a blank one.
void caption_rig_set_line(caption_rig *rig, uint32_t ticks);
// Runs one whole line with this number. The raster is then on the next.
void caption_rig_play(caption_rig *rig, uint16_t number, const caption_line *line);

// Gives `count` SCLK pulses at the datasheet's timing, and returns what a pulled-up CPDT showed as
// SCLK rose, the first in bit 0. SCLK starts from its present level, and returns to it.
uint32_t caption_rig_clock(caption_rig *rig, unsigned count);
// Drives CS2 low or high, and waits the datasheet's 10 us.
void caption_rig_select(caption_rig *rig, bool selected);
// A whole read of 16 bits.
uint16_t caption_rig_read(caption_rig *rig);

// Plays a line as the caption line, and reads the result: 0 if it was rejected.
uint16_t caption_rig_slice(caption_rig *rig, const caption_line *line);

#endif
