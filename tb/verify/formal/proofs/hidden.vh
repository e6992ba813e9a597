// SPDX-License-Identifier: MIT
// The RAM has words for addresses off the screen. No row that is shown takes a cell from one.
`include "parts/free_pins.vh"

`TAP(, read, \chip.part.core.host.read )
`TAP([8:0], read_address, \chip.part.core.host.read_address )
`TAP(, cell_begins, \chip.part.core.text.across.cell_begins )
`TAP(, in_columns, \chip.part.core.text.across.in_cell )
`TAP(, in_row, \chip.part.core.text.down.in_row )
`TAP([4:0], next_column, \chip.part.core.text.across.next_column )
`TAP(, running, \chip.part.core.text.across.running )
`TAP(, dot_clock, \chip.part.core.text.across.dot_clock )
`TAP([1:0], search, \chip.part.core.text.down.search )
`TAP([3:0], row, \chip.part.core.text.down.row )
`TAP([3:0], line_rows, \chip.part.core.text.down.line_rows )
localparam integer X0 = ticks(4700) - 4;
`TAP([$clog2(X0+1)-1:0], u, \chip.part.core.text.timer.u )
`TAP(, start, \chip.part.core.start )

// The text reads one cell ahead, and takes it up as the next cell begins.
reg [8:0] fetched_from, shown_from;
reg begun;  // a line has begun since por
always @(posedge clk) begin
  begun <= !por && (begun || start);
  if (read) fetched_from <= read_address;
  if (cell_begins) shown_from <= fetched_from;
end

always @*
  if (awake && in_row && in_columns) begin
    row_is_on_screen: assert (shown_from[8:5] < ROWS);
    column_is_on_screen: assert (shown_from[4:0] < 5'd24);
  end

// The search for the row is over before column 0 is read, and the dots start after that.
always @*
  if (awake) begin
    lemma_timer: assert (u >= 1 && u <= X0 && (begun || (u == X0 && !in_row && !running)));
    lemma_search: assert (search != 2'd3 && (search != 2'd1 || u == row + 4) && (begun || !search));
    if (begun) lemma_rows: assert (line_rows <= ROWS && (u < 4 ? !search : row <= line_rows));
    if (u < X0) lemma_early: assert (!running && next_column == (u > 48) && (u > 48 || !in_row));
    if (!running) lemma_still: assert (!dot_clock && !in_columns);
    if (in_row) lemma_row: assert (row < line_rows && fetched_from[8:5] == row);
    if (in_row) lemma_column: assert (next_column - 6'd1 <= 6'd24 && fetched_from[4:0] == next_column - 5'd1);
  end
