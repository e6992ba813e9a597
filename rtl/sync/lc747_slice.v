// SPDX-License-Identifier: MIT
// The separator's slicer: filters out chroma, finds its own slice level, and reports each pulse and
// each gap that lasts longer than a spike.
`default_nettype none
module lc747_slice #(
    parameter integer CLK_HZ = 27000000,  // ticks per second
    parameter [11:0]  MARK   = 12'd41     // ticks that make a pulse or a gap
) (
    input wire clk,
    input wire por,

    input wire [9:0] synin,    // video, 4 mV a step
    input wire       restart,  // forget the slice level
    input wire       hunt,     // sink to just above the lowest video
    input wire       taken,    // the flywheel took this pulse: learn its tip and porch

    output reg         low,    // the video is below the slice level
    output wire        csync,  // and that can be believed
    output wire [11:0] run,    // ticks since `low` changed; stops somewhere above 17.8 us
    output wire        pulse,  // one tick, MARK into a pulse
    output wire        gap     // one tick, MARK after its end
);
  `include "lc747_time.vh"

  // Four cycles of NTSC's subcarrier, and five of PAL's.
  localparam integer TAPS = {20'd0, ticks(1120)};
  localparam integer SHIFT = TAPS <= 32 ? 4 : TAPS <= 64 ? 5 : 6;
  localparam integer MARGIN = (48 * TAPS) >> SHIFT;
  localparam integer FIRST_SLICE = (320 * TAPS) >> SHIFT;
  localparam integer RUN_LIMIT_BIT = $clog2(ticks(17800) + 12'd1);

  wire [     10:0] video;  // the sum's top bits
  wire [SHIFT-1:0] unused_fraction;
  lc747_moving_sum #(
      .TAPS    (TAPS),
      .SUM_BITS(11 + SHIFT)
  ) filter (
      .clk   (clk),
      .por   (por),
      .sample(synin),
      .sum   ({video, unused_fraction})
  );

  reg [13:0] slice8;  // the slice level, in eighths of a step of `video`
  reg signed [11:0] diff;  // the video's height above it
  reg [RUN_LIMIT_BIT:0] run_count;
  reg marked;  // run = MARK
  reg learn;  // move the slice level an eighth of the way to the video
  reg armed;  // the next gap is a porch
  reg blind;  // the video has not yet been above the slice level

  wire flips = diff[11] != low;

  // A restart takes the level to the top, 16376. Gates do that, because a second synchronous reset
  // beside por would break the adder's carry chain on an iCE40.
  wire [13:0] learnt = slice8 + {{2{diff[11]}}, diff};
  wire [13:0] next_slice8 = {learnt[13:3] | {11{restart}}, learnt[2:0] & {3{!restart}}};

  assign run   = {{(11 - RUN_LIMIT_BIT) {1'b0}}, run_count};
  assign csync = low && !blind;
  assign pulse = marked && !blind && low;
  assign gap   = marked && !blind && !low;

  always @(posedge clk) begin
    diff   <= por ? -12'sd1 : {1'b0, video} - {1'b0, slice8[13:3]};
    low    <= diff[11];
    marked <= !flips && run == MARK - 12'd1;

    if (por || flips) run_count <= 0;
    else if (!run_count[RUN_LIMIT_BIT]) run_count <= run_count + 1'b1;

    if (por) slice8 <= {FIRST_SLICE[10:0], 3'd0};
    else if (restart || learn) slice8 <= next_slice8;

    if (por || restart) begin
      learn <= 1'b0;
      armed <= 1'b0;
      blind <= 1'b1;
    end else begin
      learn <= taken || (gap && armed) || (hunt && diff < -$signed(MARGIN[11:0]));
      armed <= taken || (armed && !gap);
      blind <= blind && (hunt || low);
    end
  end
endmodule
`default_nettype wire
