// SPDX-License-Identifier: MIT
// The text block: rows, columns and the delay to the mixer.
#include "c_model/text/text.h"

#include "c_model/base/samples.h"

void lc747_text_init(lc747_text *text, uint32_t clk_hz) {
  *text = (lc747_text){0};
  lc747_columns_init(&text->columns, clk_hz);
}

// The history's entry for the result that the mixer sees `offset` ticks after tick `now`.
static lc747_dot *seen_at(lc747_text *text, uint64_t now, uint32_t offset) {
  return &text->history[(now + offset + LC747_TEXT_HISTORY - LC747_TEXT_DELAY) %
                        LC747_TEXT_HISTORY];
}

// Writes the results that are still in the delay. Returns the place after the last run.
static lc747_tick_run *recall(lc747_text *text, uint64_t now, lc747_tick_run *run) {
  for (uint32_t offset = 0; offset < LC747_TEXT_DELAY; offset++) {
    const lc747_dot *dot = seen_at(text, now, offset);
    if (offset && memcmp(dot, &run->dot, sizeof *dot) != 0) run++;
    *run = (lc747_tick_run){*dot, offset + 1};
  }
  return run + 1;
}

// Keeps the last of a span's `ticks` results, walking back from its last run.
static void remember(lc747_text *text, uint64_t now, size_t ticks, const lc747_tick_run *run) {
  uint32_t offset = run->end;
  for (size_t left = lc747_least(ticks, LC747_TEXT_HISTORY); left; left--) {
    if (--offset < run[-1].end) run--;
    *seen_at(text, now, offset) = run->dot;
  }
}

void lc747_text_run(lc747_text *text, const lc747_text_sources *sources, const lc747_position *at,
                    uint64_t now, size_t ticks, lc747_tick_run *runs) {
  if (at->x == 0)
    lc747_columns_start(&text->columns,
                        lc747_rows_locate(sources->controls, sources->rom->height, at),
                        sources->controls->left);
  const lc747_tick_run *end =
      lc747_columns_run(&text->columns, sources, LC747_TEXT_DELAY,
                        LC747_TEXT_DELAY + (uint32_t)ticks, recall(text, now, runs));
  remember(text, now, ticks, end - 1);
}
