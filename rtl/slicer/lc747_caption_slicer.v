// SPDX-License-Identifier: MIT
// Caption slicer: takes its level from the run-in and its clock from the start bit's edge. It then
// checks the eight bits before that edge, from memory, while it sums each data bit.
// It works in slots, 32 to a bit. See docs/spec/captions.md.
`default_nettype none
module lc747_caption_slicer #(
    parameter integer CLK_HZ = 27000000  // ticks per second
) (
    input wire       clk,
    input wire       running,  // from the back porch to the end of the line; low clears the slicer
    input wire [9:0] cvin,     // the video

    output reg        accepted,  // the line is a caption line, and is over
    output reg [15:0] word       // while accepted: its bits, the first in bit 0
);
  `include "lc747_time.vh"

  localparam integer SLOT_STEP = step(16111888, 12);  // 1024 slots a line

  // Slots since `running` rose.
  localparam [9:0] LEVEL_SLOWS = 10'd192, LEVEL_HOLDS = 10'd272;
  localparam [9:0] SEARCH_BEGINS = 10'd320, SEARCH_ENDS = 10'd400;

  // Slots since the start bit rose.
  localparam [9:0] PROVEN = 10'd16;  // a rise that lasts this long is the start bit
  localparam [9:0] RUN_IN_ENDS = 10'd192, PATTERN_ENDS = 10'd256;  // as `past` replays them
  localparam [9:0] LAST_DUMP = 10'd538;

  reg [12:0] phase;  // its carry makes a slot
  reg [9:0] slot, pos;
  reg [15:0] level;  // the mean of the run-in, in 64ths of a code
  reg signed [10:0] diff;  // the video above that level
  reg signed [11:0] pull;
  reg signed [13:0] smooth;  // diff through a low-pass filter, times 8
  reg signed [15:0] sum;  // diff over the present bit
  reg [4:0] misses;  // samples of the run-in and the two zeros that were wrong
  reg past;  // `high`, 256 slots ago
  reg rejected;

  wire in_slot = phase[12] && !accepted && !rejected;
  wire learning = slot < LEVEL_SLOWS || (slot < LEVEL_HOLDS && slot[0]);
  wire high = !smooth[13];
  wire started = pos >= PROVEN;
  wire checked = started && pos < PATTERN_ENDS && pos[3:2] == 2'b10;  // the middle of a half cycle
  wire expected = pos < RUN_IN_ENDS && pos[4];
  wire dump = pos[4:0] == LAST_DUMP[4:0];  // a bit ends: `pos` lags the video by the filter
  wire faint = dump && pos >= 10'd32 && sum[15:9] == {7{sum[15]}};
  wire bad = faint || misses[4] || (slot == SEARCH_ENDS && !started);

  always @(posedge clk)
    if (!running) begin
      phase    <= 13'd0;
      slot     <= 10'd0;
      pos      <= 10'd0;
      level    <= 16'd32768;
      diff     <= 11'sd0;
      pull     <= 12'sd0;
      smooth   <= 14'sd0;
      misses   <= 5'd0;
      rejected <= 1'b0;
      accepted <= 1'b0;
    end else begin
      phase <= {1'b0, phase[11:0]} + SLOT_STEP[12:0];
      if (in_slot) begin
        slot   <= slot + 10'd1;
        diff   <= {1'b0, cvin} - {1'b0, level[15:6]};
        pull   <= {diff[10], diff} - {smooth[13], smooth[13:3]};
        smooth <= smooth + {{2{pull[11]}}, pull};
        pos    <= started || (high && slot >= SEARCH_BEGINS) ? pos + 10'd1 : 10'd0;
        if (learning) level <= level + {{5{diff[10]}}, diff};
        if (checked && past != expected) misses <= misses + 5'd1;
        rejected <= bad;
        accepted <= pos == LAST_DUMP && !bad;
      end
    end

  // None of this needs clearing. The first dump is the start bit's, which leaves `word` again.
  reg highs[0:255];
  wire [7:0] oldest = slot[7:0] + 8'd1;

  always @(posedge clk)
    if (in_slot) begin
      highs[slot[7:0]] <= high;
      past <= highs[oldest];
      sum <= dump ? 16'sd0 : sum + {{5{diff[10]}}, diff};
      if (dump) word <= {!sum[15], word[15:1]};
    end
endmodule
`default_nettype wire
