// SPDX-License-Identifier: MIT
// On line sync of any steady period, a cut puts the line loop right for good. The next pulse gives
// the period, every later one is exactly on time, and the eighth and all after it are good.
`include "parts/separator.vh"
assign options = $anyseq(5);

// The slicer's view of sync: a pulse of 4.7 us, every P ticks, within 3% of either standard.
localparam integer WIDTH = ticks(4700);
localparam integer SHORTEST = LINE_525 * 97 / 100, LONGEST = LINE_625 * 103 / 100 + 1;
reg [8:0] any_extra;
reg [11:0] any_time;
wire [11:0] P = any_extra <= LONGEST - SHORTEST ? SHORTEST + any_extra : LINE_525;
wire [11:0] t = any_time != 12'd0 && any_time <= P ? any_time : 12'd1;  // ticks since `pulse`
always @(posedge clk) {any_extra, any_time} <= {any_extra, t == P ? 12'd1 : t + 12'd1};

`PLAY(, pulse, \separator.pulse )
`PLAY(, gap, \separator.gap )
`PLAY(, low, \separator.low )
`PLAY(, porch_due, \separator.porch_due )
`PLAY([7:0], height, \separator.height )
`PLAY([11:0], run_length, \separator.run_length )
wire [11:0] to_go = P - t;
wire [11:0] since_edge = to_go <= QUALIFY ? QUALIFY - to_go : t + QUALIFY;
assign {pulse, gap, low} = {t == P, t == WIDTH, since_edge < WIDTH};
assign run_length = low ? since_edge : since_edge - WIDTH;
assign {porch_due, height} = $anyseq(9);

`TAP(signed [12:0], phase, \separator.phase )
`TAP(signed [10+B:0], period, \separator.loop_filter.period )
`TAP(signed [9:0], stretch, \separator.stretch )
`TAP([4:0], correction, \separator.loop_filter.correction )
`TAP(, integrate, \separator.loop_filter.integrate )
`TAP([5:0], coast_count, \separator.lock.coast_count )
`TAP([2:0], hit_count, \separator.lock.hit_count )
`TAP(, good, \separator.lock.good )
`TAP(, cut, \separator.cut )
`TAP(, measure, \separator.measure )
`TAP(, hit, \separator.hit )
`TAP(, rescue, \separator.rescue )
`TAP(, restart, \separator.restart )
`TAP(, field_top, \separator.field_top )
`TAP(, measuring, \separator.measuring )
`TAP(, found, \separator.found )
`TAP(, pulse_seen, \separator.pulse_seen )
`TAP(, on_time, \separator.on_time )
`TAP(, disturbed, \separator.disturbed )
`TAP(, edge_seen, \separator.edge_seen )
`TAP(, at_start, \separator.at_start )
`TAP(, at_quarter, \separator.at_quarter )
`TAP(, in_pulse, \separator.in_pulse )
`TAP(, after_short, \separator.after_short )
`TAP(, solid, \separator.widths.solid )
`TAP(, wide, \separator.widths.wide )

// The cut must leave nine lines before the time-out, find the period within reach of a measure,
// and come in a cycle that the edge gate has not steered.
wire signed [12:0] above_nominal = period >>> 4;
wire [12:0] length = NOMINAL + above_nominal;
wire signed [12:0] error = P - length;
wire in_reach = error >= -128 * B && error < 128 * B;
wire begins = cut && coast_count < 23 && in_reach && correction == 5'd0 && !rescue;

reg [3:0] n = 4'd0;  // the next pulse is the nth after the cut; stops at 9
reg lock_due = 1'b0;
always @(posedge clk) begin
  if (n == 4'd0 ? begins : pulse && n < 4'd9) n <= n + 4'd1;
  if (n >= 4'd8 && pulse && field_top) lock_due <= 1'b1;
end

wire late = t > ROLLOVER;  // the next pulse's cycle has begun
wire ended = t > WIDTH;
wire [12:0] wanted_phase = late ? t - length : t;
wire [11:0] wanted_x = to_go <= LAG + QUALIFY ? LAG + QUALIFY - to_go : t + LAG + QUALIFY;
wire [5:0] most_coast = n == 4'd9 ? 1 + late : 21 + n + late + (n > 1 || ended || wide);

always @* begin
  if (lock_due) lock_rises_and_stays: assert (locked);
  lemma_stages: assert (n <= 9 && (n == 9 || !lock_due));

  if (n != 4'd0) begin
    loop_never_restarts: assert (!restart);
    if (pulse) pulses_are_on_time: assert (n == 1 ? measure : hit && phase == 0);
    if (pulse && n >= 2) x_follows_sync: assert (x == LAG + QUALIFY);
    if (pulse && n >= 8) pulses_are_good: assert (good);

    lemma_phase: assert (phase == $signed(wanted_phase) && rollover == (t == ROLLOVER));
    lemma_filter:
    assert (correction == 5'd0 && (t == 1 || (stretch == above_nominal && !integrate)));
    lemma_cycle:
    assert ((late || pulse_seen) && (!at_quarter || t == QUARTER) && in_pulse == !ended);
    lemma_coast: assert (coast_count <= most_coast);
    if (ended || n > 1) lemma_width: assert (!wide && (!solid || (!ended && t > SOLID - QUALIFY)));
    if (n == 1) lemma_measuring: assert (measuring && in_reach && !edge_seen);
    else begin
      lemma_measured: assert (!measuring && found && error == 0 && (late || on_time));
      lemma_start: assert (at_start == (to_go == -START));
      lemma_hits: assert (hit_count >= (n == 9 ? 6 : n - 2));
      if (n > 2 || late) lemma_calm: assert (!disturbed);
      if (n > 2 || ended) lemma_short: assert (after_short);
      if (n > 2 || to_go < -START) lemma_x: assert (x == wanted_x);
    end
  end
end
