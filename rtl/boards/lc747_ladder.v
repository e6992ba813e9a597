// SPDX-License-Identifier: MIT
// Scales cvout for an 8-bit resistor ladder, two ticks late, and keeps `key` in step with it.
`default_nettype none
module lc747_ladder #(
    parameter [9:0] ZERO = 10'd250,  // the code that gives 0
    parameter [5:0] GAIN = 6'd33     // in 64ths
) (
    input wire clk,

    input wire [9:0] cvout,
    input wire       keyed,

    output reg [7:0] dac,  // held at its ends, beyond them
    output reg       key
);
  reg  [ 9:0] above;
  reg         key_early;
  wire [15:0] product = {6'd0, above} * {10'd0, GAIN} + 16'd32;
  wire        unused_fraction = &product[5:0];

  always @(posedge clk) begin
    above <= cvout > ZERO ? cvout - ZERO : 10'd0;
    dac <= product[15:14] != 2'd0 ? 8'd255 : product[13:6];
    {key, key_early} <= {key_early, keyed};
  end
endmodule
`default_nettype wire
