// SPDX-License-Identifier: MIT
// The digital part of an LC74725, for `lc747 dut`. This began as the output of
// `lc747 dut --wrapper lc74725 --block`. It takes commands on SCLK, and draws on dot_clock.
//
// Where the datasheet is silent, it differs from our model on purpose. It counts lines from the end
// of vsync, blinks every 30 fields, does not smooth large characters, leaves the corners out of a
// border, and gives a reversed cell none.
`default_nettype none
module lc74725_block #(
    parameter integer CLK_HZ = 27000000
) (
    input wire       clk,
    input wire       por,
    input wire       cs_n,
    input wire       sclk,
    input wire       sin,
    input wire       rst_n,
    input wire       dot_clock,
    input wire       hsync,
    input wire       vsync,
    input wire       font_we,
    input wire [8:0] font_addr,
    input wire [7:0] font_data,

    output reg  character,
    output reg  border,
    output wire blank
);
  // ---- The serial port. Only CS resets it.
  reg  [2:0] bits_in;
  reg  [6:0] shifted;
  reg  [3:0] command;
  wire [7:0] received = {sin, shifted};
  wire       complete = bits_in == 3'd7;
  wire       is_character = complete && command == 4'h9;
  wire       is_first = complete && !is_character && received[7];
  wire       is_second = complete && !is_character && !received[7];

  always @(posedge sclk) shifted <= received[7:1];
  always @(posedge sclk or posedge cs_n)
    if (cs_n) {bits_in, command} <= 7'd0;
    else begin
      bits_in <= bits_in + 3'd1;
      if (is_first) command <= received[7:4];
    end

  // ---- Registers
  reg [3:0] row;
  reg [4:0] column;
  reg [5:0] vp, hp;
  reg [1:0] tall, wide;  // rows 1 and 0
  reg       shown, reversing, blinking, slow, edged;
  wire      system_reset = is_first && received[7:4] == 4'hC && received[0];

  always @(posedge sclk or negedge rst_n)
    if (!rst_n) {vp, hp, tall, wide, shown, reversing, blinking, slow, edged} <= 0;
    else if (system_reset) {vp, hp, tall, wide, shown, reversing, blinking, slow, edged} <= 0;
    else if (is_character) begin
      column <= column == 5'd23 ? 5'd0 : column + 5'd1;
      if (column == 5'd23) row <= row + 4'd1;
    end else if (is_first) begin
      if (received[7:4] == 4'h8) row <= received[3:0];
      if (received[7:4] == 4'hA) tall <= {received[2], received[0]};
      if (received[7:4] == 4'hB) wide <= {received[2], received[0]};
    end else if (is_second) begin
      if (command == 4'h8) column <= received[4:0];
      if (command == 4'hA) vp <= received[5:0];
      if (command == 4'hB) hp <= received[5:0];
      if (command == 4'hC) {edged, slow, blinking, reversing, shown} <= received[4:0];
    end

  // ---- The screen. An erase marks every cell as empty at once.
  reg [  6:0] screen [0:511];  // {attribute, code} by {row, column}
  reg [511:0] filled;

  always @(posedge sclk)
    if (is_character) begin
      screen[{row, column}] <= {received[7], received[5:0]};
      filled[{row, column}] <= 1'b1;
    end else if (is_first && received[7:4] == 4'hC && received[2]) filled <= 512'd0;

  reg [7:0] font[0:511];
  always @(posedge clk) if (font_we) font[font_addr] <= font_data;

  // ---- The beam
  reg       was_hsync, was_vsync;
  reg [9:0] dot, line;
  reg [4:0] fields;
  reg [1:0] halves;  // of the fast blink

  always @(posedge dot_clock) begin
    {was_hsync, was_vsync} <= {hsync, vsync};
    dot <= hsync ? 10'd0 : dot + 10'd1;
    if (vsync) line <= 10'd0;
    else if (hsync && !was_hsync) line <= line + 10'd1;
    if (vsync && !was_vsync) begin
      fields <= fields == 5'd14 ? 5'd0 : fields + 5'd1;
      if (fields == 5'd14) halves <= halves + 2'd1;
    end
  end

  // ---- The text. `down` and `across` count the glyphs' dots, whatever their size.
  wire [9:0] y = line - {3'd0, vp, 1'b0};
  wire [9:0] y1 = y - (tall[0] ? 10'd16 : 10'd8);
  wire [9:0] y2 = y1 - (tall[1] ? 10'd16 : 10'd8);
  wire [9:0] down = y1[9] ? y >> tall[0] : y2[9] ? 10'd8 + (y1 >> tall[1]) : 10'd16 + y2;
  wire [9:0] x = dot - {3'd0, hp, 1'b0};
  wire [9:0] across = x >> (down < 10'd16 && wide[down[3]]);
  wire [8:0] address = {down[6:3], across[7:3]};
  wire       on_show = shown && !hsync && down < 10'd80 && across < 10'd192 && filled[address];

  wire [6:0] held = screen[address];
  wire [9:0] here = {1'b0, font[{held[5:0], down[2:0]}], 1'b0};
  wire [7:0] above = down[2:0] == 3'd0 ? 8'd0 : font[{held[5:0], down[2:0] - 3'd1}];
  wire [7:0] below = down[2:0] == 3'd7 ? 8'd0 : font[{held[5:0], down[2:0] + 3'd1}];
  wire [7:0] beside = above | below | here[9:2] | here[7:0];
  wire [7:0] dots = here[8:1];

  wire       second_half = blinking && halves[slow];
  wire       reversed = held[6] && reversing && !second_half;
  wire       hidden = held[6] && !reversing && second_half;
  wire       lit = dots[~across[2:0]];

  always @(posedge dot_clock) begin
    character <= on_show && !hidden && lit != reversed;
    border    <= on_show && !hidden && !reversed && edged && !lit && beside[~across[2:0]];
  end

  assign blank = character || border;
endmodule
`default_nettype wire
