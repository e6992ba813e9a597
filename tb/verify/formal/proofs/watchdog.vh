// SPDX-License-Identifier: MIT
// Only good pulses or vertical sync can put a restart off, and a search lasts for one cycle.
// Even they cannot, if a pulse lasts for nine lines while the fields are not regular.
`include "parts/separator.vh"

// Any pulses at all. SILENT leads the search for a planted bug to a long wait.
`PLAY(, pulse, \separator.pulse )
`PLAY(, gap, \separator.gap )
`PLAY(, low, \separator.low )
`PLAY(, porch_due, \separator.porch_due )
`PLAY([11:0], run_length, \separator.run_length )
`ifdef SILENT
assign {options, pulse, gap, low, porch_due, run_length} = 21'd0;
`else
assign {options, pulse, gap, low, porch_due, run_length} = $anyseq(21);
`endif

`TAP(, restart, \separator.restart )
`TAP(, searching, \separator.searching )
`TAP(, on_time, \separator.on_time )
`TAP(, half_step, \separator.half_step )
`TAP(, in_pulse, \separator.in_pulse )
`TAP([4:0], group_age, \separator.widths.group_age )
`TAP(, good, \separator.lock.good )
`TAP([5:0], coast_count, \separator.lock.coast_count )
`TAP(, vertical, \separator.fields.vertical )
`TAP(, vertical_due, \separator.fields.vertical_due )
`TAP(, predicting, \separator.predicting )
`TAP([9:0], half_line, \separator.fields.half_line )

// Cycles since the last good pulse or restart: those with no pulse on time, and those since the
// last vertical sync as well.
reg [5:0] missed = 6'd0;
reg [10:0] unframed = 11'd0;
reg [4:0] sunk_for = 5'd0;  // half lines in one pulse; stops at 18
reg searched = 1'b0, restarted = 1'b0;
always @(posedge clk) begin
  missed    <= good || restart ? 6'd0 : missed + (rollover && !on_time);
  unframed  <= good || restart || vertical ? 11'd0 : unframed + rollover;
  sunk_for  <= in_pulse ? sunk_for + (half_step && sunk_for < 18) : 5'd0;
  searched  <= searching && rollover;
  restarted <= restart;
end

// The most cycles that can pass before the time-out, and before vertical sync is overdue for good.
wire [5:0] coast_rank = (coast_count < 32 ? 32 - coast_count : 0) + searching;
wire [10:0] field_rank = predicting && !vertical_due ? 1023 + 672 - half_line
                       : half_line < 672 ? 672 - half_line : 0;

always @* begin
  lost_lines_restart: assert (missed <= 33);
  lost_fields_restart: assert (unframed <= 1728);
  if (in_pulse && sunk_for == 18 && !predicting && rollover && !searching)
    long_pulse_restarts: assert (restart);
  if (restarted) restart_searches: assert (searching && !tracking && !locked);
  if (searched) search_ends: assert (!searching);

  lemma_sunk: assert (sunk_for <= 18 && (!in_pulse || sunk_for <= group_age));
  lemma_missed: assert (missed + coast_rank <= 33);
  lemma_unframed: assert (unframed + coast_rank + field_rank <= 1728);
end
