// SPDX-License-Identifier: MIT
// One register that a command's second byte sets, for the commands F0 to FF.
`default_nettype none
module lc747_option #(
    parameter [7:0] COMMAND = 8'hF0,  // its command
    parameter [7:0] MASK    = 8'hFF,  // the bits of a command that must match
    parameter integer BITS  = 7       // how many bits it stores
) (
    input wire clk,
    input wire clear,  // back to 0

    input wire            second_byte,  // data is a second byte
    input wire [     7:0] command,      // the stored command
    input wire [BITS-1:0] data,         // the byte's low bits

    output reg [BITS-1:0] value  // the register
);
  always @(posedge clk)
    if (clear) value <= {BITS{1'b0}};
    else if (second_byte && (command & MASK) == COMMAND) value <= data;
endmodule
`default_nettype wire
