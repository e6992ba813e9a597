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
                             .cell = {.flags = LC747_DOT_IN_ROW, .row = line.row}};
}

// Shows the character that was read ahead, and reads the next one.
static void enter_cell(lc747_columns *columns, const lc747_text_sources *sources) {
  const lc747_text_line *line = &columns->line;
  const lc747_character shown = columns->ahead;
  const bool clear = shown.code == sources->vram->top_code;
  if (clear || (sources->controls->code_7e_is_empty && shown.code == EMPTY_CODE))
    memset(columns->shape, 0, sizeof columns->shape);
  else
    lc747_dots_shape(sources->rom, shown.code, line, columns->shape);

  columns->cell =
      (lc747_dot){.flags = LC747_DOT_IN_ROW | LC747_DOT_IN_CELL | (clear ? LC747_DOT_CLEAR : 0),
                  .attributes = shown.attributes,
                  .row = line->row,
                  .column = columns->entered++};
  columns->from = columns->to;
  columns->to += sources->rom->width * line->hsize;
  if (columns->entered < LC747_COLUMNS)
    columns->ahead = sources->vram->cells[line->row][columns->entered];
}

// Each of the next two takes one stroke of at most `ticks` and returns its length.

static uint32_t before_dot_clock(lc747_columns *columns, const lc747_text_sources *sources,
                                 uint32_t ticks, lc747_dot *dot) {
  const bool begun = columns->u >= ROW_BEGINS;
  if (columns->u == ROW_BEGINS) columns->ahead = sources->vram->cells[columns->line.row][0];
  *dot = begun ? columns->cell : (lc747_dot){0};
  ticks = lc747_least(ticks, (begun ? columns->x0 : ROW_BEGINS) - columns->u);
  columns->u += ticks;
  return ticks;
}

static uint32_t on_dot_clock(lc747_columns *columns, const lc747_text_sources *sources,
                             uint32_t ticks, lc747_dot *dot) {
  // The step is below one dot clock, so no dot is ever passed over.
  const unsigned clock = columns->p >> LC747_DOT_STEP_BITS;
  if (clock == columns->to) {
    if (columns->entered == LC747_COLUMNS) {
      *dot = (lc747_dot){.flags = LC747_DOT_IN_ROW, .row = columns->line.row};
      return ticks;
    }
    enter_cell(columns, sources);
  }

  *dot = columns->cell;
  unsigned next = columns->to;
  if (columns->entered) {
    const uint8_t *shape = &columns->shape[clock - columns->from];
    dot->flags |= *shape;
    for (next = clock + 1; next < columns->to && shape[next - clock] == *shape;) next++;
  }

  const uint32_t step = sources->controls->dot_step;
  const uint32_t distance = (next << LC747_DOT_STEP_BITS) - columns->p;
  if (ticks * step > distance) ticks = (distance + step - 1) / step;
  columns->p += ticks * step;
  return ticks;
}

lc747_stroke *lc747_columns_run(lc747_columns *columns, const lc747_text_sources *sources,
                                uint32_t at, uint32_t end, lc747_stroke *strokes) {
  if (!columns->line.in_row) {
    *strokes = (lc747_stroke){.end = end};
    return strokes + 1;
  }
  for (; at < end; strokes++) {
    at += columns->u < columns->x0 ? before_dot_clock(columns, sources, end - at, &strokes->dot)
                                   : on_dot_clock(columns, sources, end - at, &strokes->dot);
    strokes->end = at;
  }
  return strokes;
}
