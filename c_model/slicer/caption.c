// SPDX-License-Identifier: MIT
// The LC74725's line-21 block: LN21, the output buffer and the CS2 read port, around the slicer.
#include "c_model/slicer/caption.h"

#include <string.h>

#include "c_model/base/ticks.h"

enum {
  CAPTION_LINE = 17,  // lines 21 and 284 of the frame
  START_NS = 5500,
  LONG_X = 1024,  // every whole line reaches it
};

static bool is_caption_line(const lc747_caption_inputs *in) {
  return in->line == CAPTION_LINE && (in->field2 || in->mod0) && in->locked && !in->reset &&
         !in->stop;
}

static uint8_t outputs(const lc747_caption *c, const lc747_caption_inputs *in) {
  const bool cpdt = in->cs2_n || (c->buffer & 1);
  const bool released = in->cpdt_open_drain ? cpdt : in->cs2_n;
  return (uint8_t)((is_caption_line(in) ? LC747_CAPTION_LN21 : 0) |
                   (cpdt ? LC747_CAPTION_CPDT : 0) | (released ? 0 : LC747_CAPTION_CPDT_OE));
}

// How many of the next `count` ticks pass with only the slicer changing, save at the last edge.
static size_t steady_ticks(const lc747_caption *c, const lc747_caption_inputs *in, size_t x,
                           size_t count) {
  const bool gate_moves = c->line_gate != is_caption_line(in) || c->line_gate_was != c->line_gate;
  const bool pins_move = c->was_selected == in->cs2_n || c->sclk_was_low == in->sclk;
  if (gate_moves || pins_move || (in->reset && c->buffer != 0)) return 1;
  if (c->line_gate && !c->running && x <= c->start_x && c->start_x - x < count) {
    return c->start_x - x + 1;
  }
  return count;
}

static void clock_port(lc747_caption *c, const lc747_caption_inputs *in) {
  const bool accepted = c->running && c->slicer.verdict == LC747_CAPTION_ACCEPTED;
  const bool load = c->line_gate_was && !c->line_gate && in->cs2_n;
  const bool read_ends = c->was_selected && in->cs2_n;
  const bool sclk_rises = c->sclk_was_low && in->sclk;
  const bool sclk_falls = !c->sclk_was_low && !in->sclk;
  if (in->reset || load || read_ends) {
    c->buffer = load && accepted && !in->reset ? c->slicer.word : 0;
  } else if (c->sclk_has_risen && sclk_falls) {
    c->buffer >>= 1;
  }
  c->sclk_has_risen = !in->cs2_n && (c->sclk_has_risen || sclk_rises);
  c->was_selected = !in->cs2_n;
  c->sclk_was_low = !in->sclk;
}

static void clock_gate(lc747_caption *c, const lc747_caption_inputs *in, size_t x) {
  const bool starts = c->line_gate && !c->running && x == c->start_x;
  if (!c->running && x >= LONG_X) c->quarter_line = (uint32_t)x / 4;
  if (starts) lc747_caption_slicer_start(&c->slicer);
  c->running = starts || (c->line_gate && c->running);
  c->line_gate_was = c->line_gate;
  c->line_gate = is_caption_line(in);
}

void lc747_caption_init(lc747_caption *caption, uint32_t clk_hz) {
  memset(caption, 0, sizeof *caption);
  caption->start_x = lc747_ns_ticks(clk_hz, START_NS);
}

void lc747_caption_run(lc747_caption *caption, const lc747_caption_inputs *in, const uint16_t *cvin,
                       uint8_t *out, size_t count) {
  for (size_t done = 0; done < count;) {
    const size_t ticks = steady_ticks(caption, in, in->x + done, count - done);
    memset(out + done, outputs(caption, in), ticks);
    clock_port(caption, in);
    if (caption->running) {
      lc747_caption_slicer_run(&caption->slicer, caption->quarter_line, cvin + done, ticks);
    }
    done += ticks;
    clock_gate(caption, in, in->x + done - 1);
  }
}
