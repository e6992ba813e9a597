// SPDX-License-Identifier: MIT
// The separator's flywheel: a line counter that the pulses steer, and that coasts without them.
`default_nettype none
module lc747_flywheel #(
    parameter integer CLK_HZ = 27000000,  // ticks per second
    parameter [11:0]  MARK   = 12'd41     // ticks from an edge of csync to `pulse`
) (
    input wire clk,
    input wire por,

    input wire pulse,    // one tick per sync pulse
    input wire restart,  // forget the period
    input wire mskers,   // follow a stray pulse at once
    input wire oths,     // correct by at most one tick a line

    output reg  turn,       // one tick, three quarters into a line
    output reg  half_line,  // that, or one quarter into it
    output wire hit,        // a pulse on time
    output wire gear,       // the pulse after a jump, which measures the period
    output wire far_gear,   // and it found a large error
    output wire stray,      // a line's first pulse, at the wrong time
    output wire jump,       // and the flywheel moves to it
    output reg  seen,       // a pulse was taken since `turn`
    output wire long_line,  // the period is nearer to that of 625 lines
    output wire ending,     // last tick of a line

    output reg  [11:0] x,      // ticks since the line began
    output reg         start,  // x is 0
    output wire        hsync   // the flywheel's own sync pulse, in step with csync
);
  `include "lc747_time.vh"
  `include "sync/lc747_sync.vh"

  localparam integer B = CLK_HZ > 44000000 ? 2 : 1;  // scales the windows
  localparam integer QUARTER = MID / 4;
  localparam integer TURN = QUARTER + MID / 2;
  localparam integer AFTER_TURN = TURN + 1 - MID;
  localparam integer ENDING = -{20'd0, LAG + MARK + 12'd1};
  localparam integer TOP = $clog2(TURN + 1);  // the sign bit of `phase`

  // All three are signed.
  reg [TOP:0] phase;  // ticks since a pulse was due
  reg [8+B:0] period;  // the line's length above MID, in sixteenths of a tick
  reg [  4:0] nudge;  // the last hit's correction, in ticks

  reg [  1:0] strikes;  // strays in a row
  reg         fresh;  // jumped, and not yet measured
  reg         early;  // between `turn` and `ending`
  reg         line_due;  // the phase is ENDING
  reg         was_hit;

  // The phase is within 2^n of 0 if the bits from n up are all alike.
  wire near32 = &phase[TOP:4+B] || ~|phase[TOP:4+B];
  wire near16 = &phase[TOP:3+B] || ~|phase[TOP:3+B];
  wire near8 = &phase[TOP:2+B] || ~|phase[TOP:2+B];

  assign gear      = pulse && fresh && near32;
  assign far_gear  = gear && !near8;
  assign hit       = pulse && !fresh && near16;
  assign stray     = pulse && !(gear || hit || seen || turn);
  assign jump      = stray && (strikes == 2'd2 || mskers);
  assign ending    = line_due || (jump && early);
  assign long_line = !period[8+B];

  // A quarter of a hit's error, rounded away from the two phases that are on time, -1 and 0.
  wire ahead = phase[TOP];
  wire [4:0] quarter_error;
  wire [1:0] unused_remainder;
  wire [6:0] error = {{(4 - B) {ahead}}, phase[2+B:0]};
  assign {quarter_error, unused_remainder} = error + (ahead ? 7'd1 : 7'd3);
  wire [4:0] correction = oths && quarter_error != 5'd0 ? {{4{ahead}}, 1'b1} : quarter_error;

  wire [5+B:0] extra = {period[8+B], period[8+B:4]} + {{(1 + B) {nudge[4]}}, nudge};
  wire [8+B:0] period_change = was_hit ? {{(4 + B) {nudge[4]}}, nudge} : {phase[4+B:0], 4'd0};

  wire counting = !por && !jump;
  wire before_turn = phase == TURN[TOP:0] - 1'b1;

  always @(posedge clk) begin
    was_hit   <= hit;

    // Decoded a tick ahead, for speed. Only a jump can keep the phase from getting there.
    turn      <= counting && before_turn;
    half_line <= counting && (before_turn || phase == QUARTER[TOP:0] - 1'b1);
    line_due  <= counting && phase == ENDING[TOP:0] - 1'b1;

    if (por) phase <= AFTER_TURN[TOP:0];
    else if (gear || jump) phase <= 1;
    else if (turn) phase <= AFTER_TURN[TOP:0] - {{(TOP - 5 - B) {extra[5+B]}}, extra};
    else phase <= phase + 1'b1;

    if (por || turn) nudge <= 5'd0;
    else if (hit) nudge <= correction;

    seen  <= !por && (gear || hit || stray || (seen && !turn));
    early <= por || turn || (early && !ending);

    if (por || restart) begin
      period  <= 8;
      strikes <= 2'd0;
      fresh   <= 1'b0;
    end else begin
      // A hit's share comes a tick late, from `nudge`: nothing reads `period` that soon.
      if (was_hit || gear) period <= period + period_change;

      if (gear || hit || jump) strikes <= 2'd0;
      else if (stray) strikes <= strikes + 2'd1;

      fresh <= jump || (fresh && !gear);
    end

    x     <= por || ending ? 12'd0 : x + 12'd1;
    start <= por || ending || x == 12'hFFF;
  end

  assign hsync = x >= LAG && x < LAG + ticks(4700);
endmodule
`default_nettype wire
