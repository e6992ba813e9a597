// SPDX-License-Identifier: MIT
// The walk along a line, from cell to cell.
#include "c_model/text/columns.h"

#include "c_model/base/samples.h"
#include "c_model/base/ticks.h"

enum { ROW_BEGINS = 48, EMPTY_CODE = 0x7E };

void lc747_columns_init(lc747_columns *columns, uint32_t clk_hz) {
  *columns = (lc747_columns){.x0 = lc747_ns_ticks(clk_hz, 4700) - 4};
}

void lc747_columns_start(lc747_columns *columns, lc747_text_line line, unsigned left) {
  *columns = (lc747_columns){.x0 = columns->x0,
                             .line = line,
                             .to = left,
                             .dot_runs = {{0, left}},
                             .dot_run_count = left > 0,
                             .cell = {.flags = LC747_DOT_IN_ROW, .row = line.row}};
}

// Shows the character that was read ahead, and reads the next one.
static void enter_cell(lc747_columns *columns, const lc747_text_sources *sources) {
  const lc747_text_line *line = &columns->line;
  const lc747_character shown = columns->ahead;
  const bool transparent = shown.code == sources->vram->transparent_code;
  const uint8_t clocks = sources->rom->width * line->hsize;
  if (transparent || (sources->controls->code_7e_is_empty && shown.code == EMPTY_CODE)) {
    columns->dot_runs[0] = (lc747_dot_run){0, clocks};
    columns->dot_run_count = 1;
  } else {
    columns->dot_run_count = lc747_dots_cut(sources->rom, shown.code, line, columns->dot_runs);
  }

  columns->cell = (lc747_dot){
      .flags = LC747_DOT_IN_ROW | LC747_DOT_IN_CELL | (transparent ? LC747_DOT_TRANSPARENT : 0),
      .attributes = shown.attributes,
      .row = line->row,
      .column = columns->entered++};
  columns->from = columns->to;
  columns->to += clocks;
  if (columns->entered < LC747_COLUMNS)
    columns->ahead = sources->vram->cells[line->row][columns->entered];
}

// Takes the one run that begins at `at`, before the dot clock starts.
static lc747_tick_run before_dot_clock(lc747_columns *columns, const lc747_text_sources *sources,
                                       uint32_t at, uint32_t end) {
  const bool begun = columns->u >= ROW_BEGINS;
  if (columns->u == ROW_BEGINS) columns->ahead = sources->vram->cells[columns->line.row][0];
  const uint32_t ticks = lc747_least(end - at, (begun ? columns->x0 : ROW_BEGINS) - columns->u);
  columns->u += ticks;
  return (lc747_tick_run){begun ? columns->cell : (lc747_dot){0}, at + ticks};
}

// Takes all runs from `begin` to `end`. The step is below one dot clock, so every dot run lasts for
// a tick or more.
static lc747_tick_run *on_dot_clock(lc747_columns *columns, const lc747_text_sources *sources,
                                    uint32_t begin, uint32_t end, lc747_tick_run *run) {
  const uint32_t p = columns->p;
  const uint32_t step = sources->controls->dot_step;
  const uint32_t reach = (end - begin) * step;
  for (uint32_t at = begin; at < end; run++) {
    if (columns->dot_run_count == 0) {
      if (columns->entered == LC747_COLUMNS) {
        *run = (lc747_tick_run){{.flags = LC747_DOT_IN_ROW, .row = columns->line.row}, end};
        return run + 1;
      }
      enter_cell(columns, sources);
    }
    const lc747_dot_run dot_run = columns->dot_runs[columns->dot_run_count - 1];
    const uint32_t distance = ((uint32_t)(columns->from + dot_run.end) << LC747_DOT_STEP_BITS) - p;
    const bool finished = distance <= reach;
    at = finished ? begin + (distance + step - 1) / step : end;
    columns->dot_run_count -= finished;
    *run = (lc747_tick_run){columns->cell, at};
    run->dot.flags |= dot_run.flags;
  }
  columns->p += reach;
  return run;
}

lc747_tick_run *lc747_columns_run(lc747_columns *columns, const lc747_text_sources *sources,
                                  uint32_t at, uint32_t end, lc747_tick_run *runs) {
  if (!columns->line.in_row) {
    *runs = (lc747_tick_run){.end = end};
    return runs + 1;
  }
  for (; at < end && columns->u < columns->x0; at = runs++->end)
    *runs = before_dot_clock(columns, sources, at, end);
  return on_dot_clock(columns, sources, at, end, runs);
}
