// SPDX-License-Identifier: MIT
// A small on-screen display that takes an LC74725's commands: plain 8 by 8 text over NTSC video,
// with a 27 MHz clock. It has one bug, on purpose. docs/guide/equivalence.md shows how to find it.
`default_nettype none
module tiny_osd (
    input wire clk,
    input wire reset,

    input wire select_n,  // the serial port
    input wire clock,
    input wire data,
    input wire sync,      // composite sync, high during a pulse

    input wire       font_write,
    input wire [8:0] font_address,  // {code, line}
    input wire [7:0] font_dots,

    output reg white  // a character's dot
);
  // ---- The serial port
  reg [2:0] clocks, bits_in;
  reg [1:0] selects, datas;
  reg [7:0] received;
  reg       complete;

  always @(posedge clk) begin
    {clocks, selects, datas} <= {clocks[1:0], clock, selects[0], select_n, datas[0], data};
    if (reset) {clocks, selects} <= 5'b11111;
    complete <= 1'b0;
    if (reset || selects[1]) bits_in <= 3'd0;
    else if (clocks[2:1] == 2'b01) begin
      received <= {datas[1], received[7:1]};
      bits_in  <= bits_in + 3'd1;
      complete <= bits_in == 3'd7;
    end
  end

  // ---- Commands
  reg [5:0] screen[0:511];  // by {row, column}
  reg [3:0] command, row;
  reg [4:0] column;
  reg [5:0] top, left;
  reg       shown;
  reg [8:0] erasing = 9'd0;

  always @(posedge clk)
    if (reset) begin
      screen[erasing] <= 6'h3F;
      erasing <= erasing + 9'd1;
      {command, row, column, top, left, shown} <= {4'h8, 22'd0};
    end else if (selects[1] && !complete) begin
      command <= 4'h8;
    end else if (complete && command == 4'h9) begin
      screen[{row, column}] <= received[5:0];
      column <= column + 5'd1;
      if (column == 5'd24) begin
        column <= 5'd0;
        row    <= row == 4'd9 ? 4'd0 : row + 4'd1;
      end
    end else if (complete && received[7]) begin
      command <= received[7:4];
      if (received[7:4] == 4'h8) row <= received[3:0];
    end else if (complete) begin
      case (command)
        4'h8: column <= received[4:0];
        4'hA: top <= received[5:0];
        4'hB: left <= received[5:0];
        4'hC: shown <= received[0];
        default: ;
      endcase
    end

  // ---- The beam
  localparam [10:0] HALF_LINE = 11'd858, MOST_OF_A_LINE = 11'd1300;
  localparam [8:0] TEXT_STARTS = 9'd32;  // dots: 4.7 us
  localparam [9:0] PULSE = 10'd16, BROAD_PULSE = 10'd500;  // ticks of sync that make each
  reg [ 9:0] width;
  reg [10:0] x;
  reg [ 8:0] line;

  always @(posedge clk) begin
    width <= sync && !reset ? width + {9'd0, ~&width} : 10'd0;
    x     <= x + {10'd0, ~&x};
    if (reset) {x, line} <= {11'd0, 9'd300};
    else if (width == PULSE && x > MOST_OF_A_LINE) {x, line} <= {11'd0, line + 9'd1};
    else if (width == BROAD_PULSE && line > 9'd20 && line != 9'd511)
      line <= x < HALF_LINE ? 9'd0 : 9'd511;
  end

  // ---- The text, at four ticks a dot
  reg  [7:0] font[0:511];
  wire [8:0] y = line - {2'd0, top, 1'b0};
  wire [8:0] dot = x[10:2] - TEXT_STARTS - {2'd0, left, 1'b0};
  wire [7:0] dots = font[{screen[{y[6:3], dot[7:3]}], y[2:0]}];

  always @(posedge clk) begin
    if (font_write) font[font_address] <= font_dots;
    white <= shown && line >= 9'd18 && y < 9'd80 && dot < 9'd192 && dots[~dot[2:0]];
  end
endmodule
`default_nettype wire
