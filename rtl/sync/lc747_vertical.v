// SPDX-License-Identifier: MIT
// The separator's vertical side: tells broad pulses from short ones, and counts half lines from
// the first broad one. That count gives the line, the field and the standard.
`default_nettype none
module lc747_vertical #(
    parameter integer CLK_HZ = 27000000  // ticks per second
) (
    input wire clk,
    input wire por,
    input wire restart,  // forget the field

    input wire        low,    // from the slicer: the video is below the slice level
    input wire [11:0] run,    // for this many ticks
    input wire        pulse,  // a pulse has begun
    input wire        gap,    // it has ended

    input wire half_line,  // from the flywheel: one tick per half line
    input wire jump,       // it moved to a stray pulse
    input wire far_gear,   // it found a large error in its period
    input wire long_line,  // its period is nearer to that of 625 lines
    input wire ending,     // last tick of a line

    input wire vspsel,  // a broad pulse lasts 17.8 us, not 8.9 us
    input wire msksel,  // vertical sync masks another for 20 lines, not 3
    input wire mskers,  // it masks none
    input wire ctl3,    // vertical sync is the rise of sepin
    input wire sepin,   // synchronised

    output wire begins,       // one tick: a broad pulse has followed a short one
    output wire vsync,        // the last pulse was broad
    output wire after_short,  // the last pulse was short
    output wire field_top,    // within 32 lines of vertical sync

    output reg [8:0] line,     // line of the field
    output reg       field2,   // the field's first broad pulse began in mid-line
    output reg       lines625  // 625 lines, not 525
);
  `include "lc747_time.vh"

  localparam [1:0] NONE = 2'd0, SHORT = 2'd1, BROAD = 2'd2;
  localparam [3:0] LOST = 4'd10;  // half lines that make a pulse lost video

  reg        open;  // from a pulse to the next gap
  reg        wide;  // and it has lasted long enough to be broad
  reg  [3:0] age;  // half lines since it began
  reg  [1:0] kind;  // of the last pulse that closed
  reg        sepin_was;
  reg  [9:0] half;  // half lines since vertical sync began
  reg        whole;  // the flywheel has been steady since then
  reg        counted;  // the last field was whole, and of a likely length
  reg        tall;  // it was nearer to 625 lines

  wire       close = gap && open;
  wire [1:0] closing = age == LOST ? NONE : wide ? BROAD : SHORT;
  wire       offered = ctl3 ? sepin && !sepin_was : begins;
  wire       vertical = offered && (mskers || (msksel ? half >= 10'd40 : half >= 10'd6));
  wire       upset = (jump && half < 10'd480) || far_gear;
  wire [3:0] older = age + {3'd0, half_line};

  assign begins      = close && kind == SHORT && closing == BROAD;
  assign vsync       = kind == BROAD;
  assign after_short = kind == SHORT;
  assign field_top   = half[9:6] == 4'd0;

  always @(posedge clk) begin
    sepin_was <= sepin;

    if (por || (pulse && !open)) age <= 4'd0;
    else if (age != LOST) age <= older;

    if (por || restart) begin
      open    <= 1'b0;
      wide    <= 1'b0;
      kind    <= NONE;
      half    <= 10'd1023;
      whole   <= 1'b0;
      counted <= 1'b0;
    end else begin
      open <= pulse || (open && !gap);
      wide <= (open && low && run == (vspsel ? ticks(17800) : ticks(8900))) || (wide && !gap);
      if (close) kind <= closing;

      if (vertical) half <= {6'd0, older};
      else if (half_line && half != 10'd1023) half <= half + 10'd1;

      if (upset) {whole, counted} <= 2'b00;
      else if (vertical) {whole, counted} <= {1'b1, whole && half[9:7] == 3'b100};  // 512 to 639
    end

    if (por) tall <= 1'b0;
    else if (vertical) tall <= half[9:6] >= 4'd9;  // 576 or more

    if (por) {line, field2, lines625} <= 11'd0;
    else if (ending) {line, field2, lines625} <= {half, counted ? tall : long_line};
  end
endmodule
`default_nettype wire
