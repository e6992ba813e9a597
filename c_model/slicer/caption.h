// SPDX-License-Identifier: MIT
// The LC74725's line-21 block: LN21, the output buffer and the CS2 read port, around the slicer.
// See docs/spec/captions.md.
#ifndef LC747_C_MODEL_SLICER_CAPTION_H
#define LC747_C_MODEL_SLICER_CAPTION_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "c_model/slicer/caption_slicer.h"

// Bits of an output byte: the values in that tick, before the top's output register.
enum {
  LC747_CAPTION_LN21 = 1 << 0,
  LC747_CAPTION_CPDT = 1 << 1,
  LC747_CAPTION_CPDT_OE = 1 << 2,
};

// The inputs of a block of ticks. `x` is that of the first tick and rises by one each tick; the
// rest are constant.
typedef struct {
  uint16_t x;
  uint16_t line;
  bool field2;
  bool locked;
  bool mod0;
  bool cs2_n;  // after the synchroniser
  bool sclk;   // after the synchroniser
  bool cpdt_open_drain;
  bool reset;  // RST or SYSRST
  bool stop;   // OSCSTP in effect
} lc747_caption_inputs;

typedef struct {
  uint32_t start_x;       // where on the line the slicer starts
  uint32_t quarter_line;  // a quarter of the last x of the line before
  lc747_caption_slicer slicer;
  bool line_gate;  // LN21, a tick late
  bool line_gate_was;
  bool running;
  uint16_t buffer;      // the next bit out is bit 0
  bool sclk_has_risen;  // since CS2 fell
  bool was_selected;
  bool sclk_was_low;
} lc747_caption;

// Sets the state of tick 0 for a clock of 24 to 60 MHz.
void lc747_caption_init(lc747_caption *caption, uint32_t clk_hz);

// Runs `count` ticks on the 10-bit codes in `cvin`, and writes one byte a tick to `out`.
void lc747_caption_run(lc747_caption *caption, const lc747_caption_inputs *in, const uint16_t *cvin,
                       uint8_t *out, size_t count);

#endif
