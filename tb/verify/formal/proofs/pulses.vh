// SPDX-License-Identifier: MIT
// Each run of the sliced video that outlasts a spike gives one pulse or gap. A pulse with no spike
// in it is short or broad by its width, and a group of broad ones knows its age.
`include "parts/separator.vh"
reg [4:0] any_options;
always @(posedge clk) any_options <= any_options;
assign options = any_options;

// Any filtered video. PULSES leads the search for a planted bug: two short pulses, then two broad.
`PLAY([10:0], video, \separator.slice.video )
`ifdef PULSES
reg [11:0] beat = 12'd0;
always @(posedge clk) beat <= beat + 12'd1;
assign video = beat[9:0] < (beat[11] ? ticks(20000) : ticks(4700)) ? 11'd400 : 11'd1200;
`else
assign video = $anyseq(11);
`endif

`TAP(, low, \separator.low )
`TAP(, pulse, \separator.pulse )
`TAP(, gap, \separator.gap )
`TAP(, restart, \separator.restart )
`TAP(, half_step, \separator.half_step )
`TAP(, broad, \separator.broad )
`TAP(, after_short, \separator.after_short )
`TAP(, in_pulse, \separator.in_pulse )
`TAP([4:0], group_age, \separator.widths.group_age )
`TAP([4:0], age_given, \separator.age )
`TAP([11:0], run_length, \separator.run_length )
`TAP(, qualified, \separator.slice.qualified )
`TAP(, blind, \separator.slice.blind )
`TAP(, solid, \separator.widths.solid )
`TAP(, wide, \separator.widths.wide )
`TAP([1:0], kind, \separator.widths.kind )

// A stopwatch on `low`, which is good from its first change.
localparam integer LONG = 1 << $clog2(ticks(17800) + 1);
reg low_was, has_changed = 1'b0;
reg [11:0] run_was;
wire changes = age != 4'd0 && low != low_was;
wire timed = has_changed || changes;
wire [11:0] run = changes ? 12'd0 : run_was < LONG ? run_was + 12'd1 : LONG;

reg after_gap = 1'b0;  // from a gap to the next pulse
reg following = 1'b0;  // from that pulse to its gap, unless it has a spike
reg aged = 1'b0, was_short = 1'b0;
reg [11:0] width;  // of that pulse, less one
reg [4:0] half_lines;  // since its group began
wire group_begins = after_gap && pulse && !vsync;
wire ends = following && gap;
wire long_enough = width >= (vspsel ? ticks(17800) : ticks(8900));
always @(posedge clk) begin
  {low_was, run_was, has_changed} <= {low, run, timed};
  after_gap  <= !restart && timed && (gap || (after_gap && !pulse));
  following  <= !restart && !gap && (following ? !(low && changes) : after_gap && pulse);
  aged       <= !restart && (aged || group_begins);
  half_lines <= pulse && !in_pulse && !vsync ? 5'd0 : half_lines + (half_step && half_lines < 18);
  was_short  <= ends && !long_enough && !restart;
  if (low) width <= run;
end

always @* begin
  if (timed)
    runs_are_reported: assert ({pulse, gap} == (run == QUALIFY && !blind ? {low, !low} : 0));
  if (was_short) short_is_short: assert (after_short && !vsync);
  if (ends && aged)
    broad_is_broad: assert (broad == (long_enough && kind != 2'd0 && half_lines < 18));
  if (broad && aged) age_is_counted: assert (age_given == half_lines);

  if (timed) lemma_run: assert (run_length == run && qualified == (run == QUALIFY));
  if (aged) lemma_age: assert (group_age == half_lines && half_lines <= 18);
  if (after_gap) lemma_idle: assert (has_changed && !following && !in_pulse && !solid && !wide);
  if (following) begin
    lemma_pulse: assert (has_changed && in_pulse);
    lemma_flags: assert (solid == (width >= SOLID) && wide == long_enough);
    if (low_was) lemma_width: assert (width == run_was && width >= QUALIFY && width <= LONG);
  end
end
