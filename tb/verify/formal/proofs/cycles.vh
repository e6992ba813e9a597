// SPDX-License-Identifier: MIT
// Whatever pulses come, the line loop's oscillator keeps turning, and each cycle starts a line.
`include "parts/separator.vh"
assign options = $anyseq(5);

`TAP(signed [12:0], phase, \separator.phase )
`TAP(, start, \separator.start )
`TAP(, at_start, \separator.at_start )
`TAP(, before_start, \separator.oscillator.before_start )
`TAP(, pulse_seen, \separator.pulse_seen )
`TAP(, measuring, \separator.measuring )

reg [14:0] waited = 15'd0;  // ticks since the last rollover
reg start_due = 1'b0;
always @(posedge clk) begin
  waited    <= rollover ? 15'd0 : waited + 15'd1;
  start_due <= rollover ? age != 4'd0 : start_due && !start;
end

// The most ticks that can pass before the next rollover. A cycle can be set back twice: by a jump,
// and by the measure after it.
localparam integer PHASE_BITS = $clog2(ROLLOVER + 1) + 1;
wire [PHASE_BITS-1:0] ahead = ROLLOVER - 1 - phase;
wire [15:0] rank = ahead + (!pulse_seen ? 2 * ROLLOVER : measuring ? ROLLOVER : 0);

always @* begin
  cycle_ends: assert (waited < 5 * LINE_525);
  if (rollover) cycle_starts_a_line: assert (!start_due);

  if (!rollover) lemma_rank: assert (waited + rank < 5 * LINE_525 - 1);
  if (rollover && age != 4'd0) lemma_rollover: assert (phase == ROLLOVER);
  if (start_due) lemma_start: assert (before_start && (phase < START || at_start) && !rollover);
end
