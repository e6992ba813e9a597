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
                             .dashes = {{0, left}},
                             .dash_count = left > 0,
                             .cell = {.flags = LC747_DOT_IN_ROW, .row = line.row}};
}

// Shows the character that was read ahead, and reads the next one.
static void enter_cell(lc747_columns *columns, const lc747_text_sources *sources) {
  const lc747_text_line *line = &columns->line;
  const lc747_character shown = columns->ahead;
  const bool clear = shown.code == sources->vram->top_code;
  const uint8_t clocks = sources->rom->width * line->hsize;
  if (clear || (sources->controls->code_7e_is_empty && shown.code == EMPTY_CODE)) {
    columns->dashes[0] = (lc747_dash){0, clocks};
    columns->dash_count = 1;
  } else {
    columns->dash_count = lc747_dots_cut(sources->rom, shown.code, line, columns->dashes);
  }

  columns->cell =
      (lc747_dot){.flags = LC747_DOT_IN_ROW | LC747_DOT_IN_CELL | (clear ? LC747_DOT_CLEAR : 0),
                  .attributes = shown.attributes,
                  .row = line->row,
                  .column = columns->entered++};
  columns->from = columns->to;
  columns->to += clocks;
  if (columns->entered < LC747_COLUMNS)
    columns->ahead = sources->vram->cells[line->row][columns->entered];
}

// Takes the one stroke that begins at `at`, before the dot clock starts.
static lc747_stroke before_dot_clock(lc747_columns *columns, const lc747_text_sources *sources,
                                     uint32_t at, uint32_t end) {
  const bool begun = columns->u >= ROW_BEGINS;
  if (columns->u == ROW_BEGINS) columns->ahead = sources->vram->cells[columns->line.row][0];
  const uint32_t ticks = lc747_least(end - at, (begun ? columns->x0 : ROW_BEGINS) - columns->u);
  columns->u += ticks;
  return (lc747_stroke){begun ? columns->cell : (lc747_dot){0}, at + ticks};
}

// Takes all strokes from `begin` to `end`. The step is below one dot clock, so every dash lasts for
// a tick or more.
static lc747_stroke *on_dot_clock(lc747_columns *columns, const lc747_text_sources *sources,
                                  uint32_t begin, uint32_t end, lc747_stroke *stroke) {
  const uint32_t p = columns->p;
  const uint32_t step = sources->controls->dot_step;
  const uint32_t reach = (end - begin) * step;
  for (uint32_t at = begin; at < end; stroke++) {
    if (columns->dash_count == 0) {
      if (columns->entered == LC747_COLUMNS) {
        *stroke = (lc747_stroke){{.flags = LC747_DOT_IN_ROW, .row = columns->line.row}, end};
        return stroke + 1;
      }
      enter_cell(columns, sources);
    }
    const lc747_dash dash = columns->dashes[columns->dash_count - 1];
    const uint32_t distance = ((uint32_t)(columns->from + dash.end) << LC747_DOT_STEP_BITS) - p;
    const bool finished = distance <= reach;
    at = finished ? begin + (distance + step - 1) / step : end;
    columns->dash_count -= finished;
    *stroke = (lc747_stroke){columns->cell, at};
    stroke->dot.flags |= dash.flags;
  }
  columns->p += reach;
  return stroke;
}

lc747_stroke *lc747_columns_run(lc747_columns *columns, const lc747_text_sources *sources,
                                uint32_t at, uint32_t end, lc747_stroke *strokes) {
  if (!columns->line.in_row) {
    *strokes = (lc747_stroke){.end = end};
    return strokes + 1;
  }
  for (; at < end && columns->u < columns->x0; at = strokes++->end)
    *strokes = before_dot_clock(columns, sources, at, end);
  return on_dot_clock(columns, sources, at, end, strokes);
}
