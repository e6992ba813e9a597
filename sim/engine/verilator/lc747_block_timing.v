// SPDX-License-Identifier: MIT
// What `lc747 dut` gives a digital block in place of the chip's analog parts: a plain sync
// separator for clean video, and a dot clock that has the same phase on every line.
`default_nettype none
module lc747_block_timing #(
    parameter integer CLK_HZ = 27000000
) (
    input wire        clk,
    input wire        por,
    input wire [ 9:0] synin,
    input wire [14:0] lc_step,  // the dot clock, in 65536ths of CLK_HZ; 0 for 7.06 MHz

    output reg dot_clock,
    output reg hsync,
    output reg vsync
);
  function integer ticks(input integer ns);
    ticks = (CLK_HZ / 1000 * (ns / 100) + 5000) / 10000;
  endfunction

  localparam integer FIXED_STEP = $rtoi(7.06e6 * 65536 / CLK_HZ + 0.5);
  localparam integer PULSE = ticks(300), BROAD = ticks(9000), SYNC = ticks(4700);
  localparam integer MOST_OF_A_LINE = ticks(48000), THREE_LINES = ticks(191000);
  localparam integer NEVER = ticks(2000000);

  // The slicer sits half a sync pulse above the lowest recent level. Code 0 is no video at all.
  reg [9:0] tip;
  integer age, width, x, y;  // ticks: of `tip`, in this pulse, in the line and in the field
  wire in_pulse = synin != 10'd0 && {1'b0, synin} < {1'b0, tip} + 11'd36;
  wire line_start = width == PULSE && x > MOST_OF_A_LINE;

  always @(posedge clk) begin
    age <= age + 1;
    if (synin != 10'd0 && synin <= tip) {tip, age} <= {synin, 32'd0};
    else if (age > THREE_LINES && tip != 10'h3FF) {tip, age} <= {tip + 10'd1, 32'd0};
    width <= in_pulse ? width + 1 : 0;
    x <= line_start ? 0 : x < NEVER ? x + 1 : x;
    y <= width == BROAD && y == NEVER ? 0 : y < NEVER ? y + 1 : y;
    if (por) {tip, age, width, x, y} <= {10'h3FF, 32'd0, 32'd0, NEVER, NEVER};
  end

  // A dot begins, and the clock rises, as the phase wraps. It does so as line sync ends.
  wire [15:0] step = por || lc_step == 15'd0 ? FIXED_STEP[15:0] : {1'b0, lc_step};
  reg  [15:0] phase;
  wire        falling = dot_clock && phase[15] && x != 0;

  always @(posedge clk) begin
    phase <= line_start ? -(step * SYNC[15:0]) : phase + step;
    dot_clock <= !phase[15];
    if (falling) {hsync, vsync} <= {x < SYNC, y < THREE_LINES};
  end
endmodule
`default_nettype wire
