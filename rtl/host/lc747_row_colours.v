// SPDX-License-Identifier: MIT
// The three coloured rows A, B and C of commands F1 to F3. The last to name a row takes it.
`default_nettype none
module lc747_row_colours (
    input wire clk,
    input wire clear,  // no row has a colour

    input wire       second_byte,  // data is a second byte
    input wire [7:0] command,      // the stored command
    input wire [6:0] data,         // LN above LP

    input  wire [3:0] row,    // the row under the beam
    output wire [2:0] named,  // it is row C, B or A; at most one bit is set
    output wire [2:0] colour  // its LP, or 0 if it has none
);
  localparam [3:0] NO_ROW = 4'd15;  // LN = 0

  wire [3:0] new_row = data[6:3] > 4'd12 ? 4'd11 : data[6:3] - 4'd1;
  wire [2:0] written = {3{second_byte}} & {command == 8'hF3, command == 8'hF2, command == 8'hF1};
  wire [8:0] colours;

  genvar i;
  generate
    for (i = 0; i < 3; i = i + 1) begin : slot
      reg [3:0] its_row;
      reg [2:0] its_colour;

      always @(posedge clk)
        if (clear) {its_row, its_colour} <= {NO_ROW, 3'd0};
        else if (written[i]) {its_row, its_colour} <= {new_row, data[2:0]};
        else if (written != 3'd0 && its_row == new_row) {its_row, its_colour} <= {NO_ROW, 3'd0};

      assign named[i] = its_row == row;
      assign colours[3*i+:3] = named[i] ? its_colour : 3'd0;
    end
  endgenerate

  assign colour = colours[8:6] | colours[5:3] | colours[2:0];
endmodule
`default_nettype wire
