// SPDX-License-Identifier: MIT
// The registers of commands Ax to Ex. Each is four bits of a first byte above seven of a second.
// A top names the fields that its chip has, and synthesis drops the other bits.
`default_nettype none
module lc747_registers (
    input wire clk,
    input wire clear,  // back to 0

    input wire       first_byte,   // data is a first byte
    input wire       second_byte,  // data is a second byte
    input wire [3:0] name,         // high nibble of the stored command
    input wire [7:0] data,         // the byte

    output reg [10:0] command_a,  // vertical position and sizes
    output reg [10:0] command_b,  // horizontal position and sizes
    output reg [10:0] command_c,  // display control
    output reg [10:0] command_d,  // sync and colour
    output reg [10:0] command_e   // differs by chip
);
  always @(posedge clk)
    if (clear) begin
      command_a <= 11'd0;
      command_b <= 11'd0;
      command_c <= 11'd0;
      command_d <= 11'd0;
      command_e <= 11'd0;
    end else if (first_byte) begin
      if (data[7:4] == 4'hA) command_a[10:7] <= data[3:0];
      if (data[7:4] == 4'hB) command_b[10:7] <= data[3:0];
      if (data[7:4] == 4'hC) command_c[10:7] <= data[3:0];
      if (data[7:4] == 4'hD) command_d[10:7] <= data[3:0];
      if (data[7:4] == 4'hE) command_e[10:7] <= data[3:0];
    end else if (second_byte) begin
      if (name == 4'hA) command_a[6:0] <= data[6:0];
      if (name == 4'hB) command_b[6:0] <= data[6:0];
      if (name == 4'hC) command_c[6:0] <= data[6:0];
      if (name == 4'hD) command_d[6:0] <= data[6:0];
      if (name == 4'hE) command_e[6:0] <= data[6:0];
    end
endmodule
`default_nettype wire
