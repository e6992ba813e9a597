// SPDX-License-Identifier: MIT
// Gathers elements into bits and bits into bytes. A bit is decided in the tick after its last
// element, which never has an element of its own, and its byte is out in the tick after that.
`include "slicer/names.vh"
`default_nettype none
// verilator lint_off DECLFILENAME
module lc747_data_bytes #(
    parameter integer TAPS = 2  // ticks of video in a sample
) (
    input wire               clk,
    input wire               clear,    // get ready for a line
    input wire        [ 1:0] service,  // LC747_SERVICE_*
    input wire               take,     // `sample` is an element of data
    input wire signed [11:0] sample,   // the video above the slice level

    output wire       last,       // the next element is the line's last
    output reg  [5:0] number,     // of the byte being gathered, as the standards count
    output reg        byte_done,  // one tick for each byte
    output reg  [7:0] data,       // with byte_done: the byte, its first bit on top
    output reg        violated    // with byte_done: one of its bits was not biphase
);
  localparam integer VPS_MARGIN = 8 * TAPS, WSS_MARGIN = 96 * TAPS;

  // abs(value) < margin
  function faint(input signed [14:0] value, input [8:0] margin);
    faint = value[14:9] == {6{value[14]}} && (value[14] ? value[8:0] > -margin : value[8:0] < margin);
  endfunction

  wire vps = service == `LC747_SERVICE_VPS;
  wire wss = service == `LC747_SERVICE_WSS;

  reg [2:0] element;  // of the bit: teletext has one, VPS two and WSS six
  reg [2:0] position;  // of the bit in its byte, counting from bit 7 down
  reg signed [14:0] sum;  // the bit's first half less its second
  reg first_low, second_low;  // the middles of those halves are below the level
  reg decide;

  wire second_half = element >= (wss ? 3'd3 : 3'd1);
  wire middle = !wss || element == 3'd1 || element == 3'd4;
  wire ends_bit = element == (wss ? 3'd5 : vps ? 3'd1 : 3'd0);
  wire last_byte = number == (wss ? 6'd2 : vps ? 6'd15 : 6'd45);
  wire ends_byte = position == (wss && last_byte ? 3'd5 : 3'd7);  // WSS has 14 bits
  wire alike = first_low == second_low;
  wire violation = alike && (wss ? faint(sum, WSS_MARGIN[8:0]) : vps && faint(sum, VPS_MARGIN[8:0]));

  // Subtracting is adding the inverse, and one.
  wire [14:0] term = {{3{sample[11]}}, sample} ^ {15{second_half}};

  assign last = ends_bit && ends_byte && last_byte;

  always @(posedge clk)
    if (clear) begin
      element   <= 3'd0;
      position  <= 3'd0;
      number    <= wss ? 6'd1 : vps ? 6'd3 : 6'd4;
      sum       <= 15'sd0;
      decide    <= 1'b0;
      byte_done <= 1'b0;
    end else begin
      decide    <= take && ends_bit;
      byte_done <= decide && ends_byte;

      if (decide) begin
        sum <= 15'sd0;
        data[~position] <= !sum[14] && !violation;
        violated <= violation || (violated && position != 3'd0);
        position <= position + 3'd1;
      end else if (take) begin
        sum <= sum + term + {14'd0, second_half};
        element <= ends_bit ? 3'd0 : element + 3'd1;
        if (middle && !second_half) first_low <= sample[11];
        if (middle && second_half) second_low <= sample[11];
      end

      if (byte_done) number <= number + 6'd1;
    end
endmodule
`default_nettype wire
