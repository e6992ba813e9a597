// SPDX-License-Identifier: MIT
// Sum of the last TAPS samples, two ticks late. Samples before tick 0 count as 0.
`default_nettype none
module lc747_moving_sum #(
    parameter integer TAPS     = 30,  // samples in the sum
    parameter integer SUM_BITS = 15   // enough for TAPS * 1023
) (
    input wire clk,
    input wire por,

    input  wire [         9:0] sample,  // one a tick
    output reg  [SUM_BITS-1:0] sum      // of those from TAPS + 1 to 2 ticks ago
);
  localparam integer RING_BITS = $clog2(TAPS);
  localparam integer SPAN = TAPS - 1;  // the read takes the other tick

  reg  [          9:0] ring[0:(1<<RING_BITS)-1];
  reg  [RING_BITS-1:0] head;
  wire [RING_BITS-1:0] tail = head - SPAN[RING_BITS-1:0];
  reg  [          9:0] oldest;
  reg                  full;  // `oldest` is from tick 0 or later
  reg  [         10:0] change;  // signed

  always @(posedge clk) begin
    ring[head] <= sample;
    oldest     <= ring[tail];
  end

  always @(posedge clk)
    if (por) begin
      head   <= {RING_BITS{1'b0}};
      full   <= 1'b0;
      change <= 11'd0;
      sum    <= {SUM_BITS{1'b0}};
    end else begin
      head   <= head + 1'b1;
      full   <= full || head == SPAN[RING_BITS-1:0];
      change <= {1'b0, sample} - {1'b0, full ? oldest : 10'd0};
      sum    <= sum + {{(SUM_BITS - 11) {change[10]}}, change};
    end
endmodule
`default_nettype wire
