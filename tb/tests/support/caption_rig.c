// SPDX-License-Identifier: MIT
// The caption block by itself, with a perfect raster and a host on its read port.
#include "tb/tests/support/caption_rig.h"

#include "c_model/base/ticks.h"

enum {
  PEDESTAL_CODE = 398,  // 1.59 V
  CODES_PER_STEP = 3,   // so that the video is 1.9 V from sync to white
  MAX_CODE = 1023,
  SETUP_NS = 10000,
  PULSE_NS = 1000,
};

void caption_rig_init(caption_rig *rig, uint32_t clk_hz) {
  *rig = (caption_rig){.in = {.field2 = true, .locked = true, .cs2_n = true},
                       .clk_hz = clk_hz,
                       .blank_code = PEDESTAL_CODE};
  lc747_caption_init(&rig->block, clk_hz);
  caption_rig_set_line(rig, lc747_line_ticks(clk_hz, false));
}

uint16_t caption_rig_code(const caption_rig *rig, uint8_t sample) {
  const int code = rig->blank_code + CODES_PER_STEP * (sample - CAPTION_BLANK);
  return (uint16_t)(code < 0 ? 0 : code > MAX_CODE ? MAX_CODE : code);
}

// A NULL line is blank.
static void run(caption_rig *rig, const caption_line *line, uint32_t ticks) {
  if (ticks == 0) return;
  uint16_t cvin[CAPTION_MAX_SAMPLES];
  uint8_t out[CAPTION_MAX_SAMPLES];
  for (uint32_t i = 0; i < ticks; i++) {
    cvin[i] = caption_rig_code(rig, line ? line->samples[i] : CAPTION_BLANK);
  }
  lc747_caption_run(&rig->block, &rig->in, cvin, out, ticks);
  rig->out = out[ticks - 1];
}

void caption_rig_wait(caption_rig *rig, uint32_t ticks) {
  run(rig, NULL, ticks);
}

void caption_rig_set_line(caption_rig *rig, uint32_t ticks) {
  rig->line_ticks = ticks;
  rig->in.line = 0;
  run(rig, NULL, ticks);
}

void caption_rig_play(caption_rig *rig, uint16_t number, const caption_line *line) {
  rig->in.line = number;
  run(rig, line, rig->line_ticks);
  rig->in.line++;
}

uint32_t caption_rig_clock(caption_rig *rig, unsigned count) {
  uint32_t bits = 0;
  for (unsigned edge = 0; edge < 2 * count; edge++) {
    rig->in.sclk = !rig->in.sclk;
    const bool high = (rig->out & LC747_CAPTION_CPDT) || !(rig->out & LC747_CAPTION_CPDT_OE);
    if (rig->in.sclk && high) bits |= 1U << edge / 2;
    caption_rig_wait(rig, lc747_ns_ticks(rig->clk_hz, PULSE_NS));
  }
  return bits;
}

void caption_rig_select(caption_rig *rig, bool selected) {
  rig->in.cs2_n = !selected;
  caption_rig_wait(rig, lc747_ns_ticks(rig->clk_hz, SETUP_NS));
}

uint16_t caption_rig_read(caption_rig *rig) {
  caption_rig_select(rig, true);
  const uint32_t pair = caption_rig_clock(rig, 16);
  caption_rig_select(rig, false);
  return (uint16_t)pair;
}

uint16_t caption_rig_slice(caption_rig *rig, const caption_line *line) {
  caption_rig_play(rig, CAPTION_RIG_LINE, line);
  caption_rig_select(rig, false);
  return caption_rig_read(rig);
}
