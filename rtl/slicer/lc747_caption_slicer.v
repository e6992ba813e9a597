// SPDX-License-Identifier: MIT
// Caption slicer: takes its level from the run-in and its clock from the start bit's edge. It then
// checks the eight bits before that edge, from memory, while it sums each data bit.
// It works in samples, 32 to a bit. See docs/spec/captions.md.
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

  localparam integer SAMPLE_STEP = step(16111888, 12);  // 1024 samples a line

  // Samples since `running` rose.
  localparam [9:0] LEVEL_SLOWS = 10'd192, LEVEL_HOLDS = 10'd272;
  localparam [9:0] SEARCH_BEGINS = 10'd320, SEARCH_ENDS = 10'd400;

  // Samples since the start bit rose.
  localparam [9:0] PROVEN = 10'd16;  // a rise that lasts this long is the start bit
  localparam [9:0] RUN_IN_ENDS = 10'd192, PATTERN_ENDS = 10'd256;  // as `delayed_high` replays them
  localparam [9:0] LAST_DUMP = 10'd538;

  reg [12:0] phase;  // its carry makes a sample
  reg [9:0] sample_count, since_edge;
  reg [15:0] level;  // the mean of the run-in, in 64ths of a code
  reg signed [10:0] diff;  // the video above that level
  reg signed [11:0] lowpass_step;
  reg signed [13:0] lowpass;  // diff through a low-pass filter, times 8
  reg signed [15:0] sum;  // diff over the present bit
  reg [4:0] pattern_errors;  // samples of the run-in and the two zeros that were wrong
  reg delayed_high;  // `high`, 256 samples ago
  reg rejected;

  wire sampling = phase[12] && !accepted && !rejected;
  wire learning = sample_count < LEVEL_SLOWS || (sample_count < LEVEL_HOLDS && sample_count[0]);
  wire searching = sample_count >= SEARCH_BEGINS;
  wire high = !lowpass[13];
  wire started = since_edge >= PROVEN;

  // The pattern is checked in the middle of each half cycle.
  wire checked = started && since_edge < PATTERN_ENDS && since_edge[3:2] == 2'b10;
  wire expected = since_edge < RUN_IN_ENDS && since_edge[4];

  // A bit ends. `since_edge` lags the video by the filter.
  wire dump = since_edge[4:0] == LAST_DUMP[4:0];
  wire low_margin = dump && since_edge >= 10'd32 && sum[15:9] == {7{sum[15]}};
  wire bad = low_margin || pattern_errors[4] || (sample_count == SEARCH_ENDS && !started);

  always @(posedge clk)
    if (!running) begin
      phase          <= 13'd0;
      sample_count   <= 10'd0;
      since_edge     <= 10'd0;
      level          <= 16'd32768;
      diff           <= 11'sd0;
      lowpass_step   <= 12'sd0;
      lowpass        <= 14'sd0;
      pattern_errors <= 5'd0;
      rejected       <= 1'b0;
      accepted       <= 1'b0;
    end else begin
      phase <= {1'b0, phase[11:0]} + SAMPLE_STEP[12:0];
      if (sampling) begin
        sample_count <= sample_count + 10'd1;
        diff         <= {1'b0, cvin} - {1'b0, level[15:6]};
        lowpass_step <= {diff[10], diff} - {lowpass[13], lowpass[13:3]};
        lowpass      <= lowpass + {{2{lowpass_step[11]}}, lowpass_step};
        since_edge   <= started || (high && searching) ? since_edge + 10'd1 : 10'd0;
        if (learning) level <= level + {{5{diff[10]}}, diff};
        if (checked && delayed_high != expected) pattern_errors <= pattern_errors + 5'd1;
        rejected <= bad;
        accepted <= since_edge == LAST_DUMP && !bad;
      end
    end

  // None of this needs clearing. The first dump is the start bit's, which leaves `word` again.
  reg highs[0:255];
  wire [7:0] oldest = sample_count[7:0] + 8'd1;

  always @(posedge clk)
    if (sampling) begin
      highs[sample_count[7:0]] <= high;
      delayed_high <= highs[oldest];
      sum <= dump ? 16'sd0 : sum + {{5{diff[10]}}, diff};
      if (dump) word <= {!sum[15], word[15:1]};
    end
endmodule
`default_nettype wire
