// SPDX-License-Identifier: MIT
// Decides what is on cvout: attributes, border, fill, and the order of the levels. The outputs are
// two ticks behind the inputs. The first tick takes the beam to be inside the picture window; the
// window itself arrives in time for the second.
`include "lc747_names.vh"
`default_nettype none
module lc747_keyer (
    input wire clk,
    input wire por,

    input wire       display,       // show the text
    input wire       mute,          // show nothing but the pedestal
    input wire [1:0] blanking,      // LC747_BLANKING_*
    input wire       fill_picture,  // the fill covers the picture outside the cells too
    input wire       grey_border,   // border 1 in place of border 0
    input wire       two_stage,     // border 1 for the border's corners
    input wire       dim,           // character 1 in place of character 0
    input wire       burst,         // our own picture has a burst

    input wire internal,  // the sync is ours
    input wire half,      // the sync is the input's and the picture is ours
    input wire locked,    // the separator's raster is good
    input wire tip,       // the generator's sync pulse
    input wire window_1,  // one tick late: the picture area
    input wire porch_1,   // the back porch
    input wire gate_1,    // the burst gate

    input wire in_row,        // the text block's result
    input wire in_cell,
    input wire clear,
    input wire lit,
    input wire beside,
    input wire near,
    input wire hide,          // the cell's glyph is blinked off
    input wire reverse,       // the cell is reversed
    input wire highlight,     // the cell takes the other character level
    input wire tint_glyph,    // over our own picture, reversed cells have a coloured glyph
    input wire tint_ground,   // or a coloured ground
    input wire halftone_row,  // the row is a halftone row

    output wire band,  // not late: in a row that is shown, if inside the window
    output wire tint,  // not late: on the coloured part of a tinted cell, likewise

    output reg [3:0] level_2,      // LC747_LEVEL_*
    output reg       character_2,  // a character's dot
    output reg       border_2,     // a border's dot
    output reg       blank_2,      // the chip's blanking signal
    output reg       halftone_2    // in a halftone row
);
  wire own = internal || half;
  wire shown = display && (internal || locked) && !mute;
  wire opaque = shown && in_cell && !clear;
  wire glyph = lit && !hide;

  wire tinted = own && reverse && (tint_glyph || tint_ground);
  wire inverted = reverse && !(tinted && tint_ground);
  wire outline = reverse ? glyph && !tinted : near && !lit && !hide;

  wire character = opaque && glyph != inverted;
  wire border = opaque && outline && blanking == `LC747_BLANKING_BORDER;
  wire filled = blanking == `LC747_BLANKING_FILL && (opaque || (fill_picture && shown && !in_cell));
  wire corner = two_stage && border && !reverse && !beside;

  assign band = shown && in_row;
  assign tint = opaque && tinted && glyph == inverted;

  reg mute_1, internal_1, half_1, tip_1, burst_1;
  reg character_1, dim_1, tint_1, border_1, filled_1, grey_1, blanking_1, halftone_1;

  always @(posedge clk)
    if (por) begin
      {mute_1, internal_1, half_1, tip_1, burst_1} <= 5'd0;
      {character_1, dim_1, tint_1, border_1, filled_1, grey_1, blanking_1, halftone_1} <= 8'd0;
    end else begin
      mute_1      <= mute;
      internal_1  <= internal;
      half_1      <= half;
      tip_1       <= tip;
      burst_1     <= own && burst;
      character_1 <= character;
      dim_1       <= dim != highlight;
      tint_1      <= tint;
      border_1    <= border;
      filled_1    <= filled;
      grey_1      <= grey_border || corner;
      blanking_1  <= blanking != `LC747_BLANKING_OFF;
      halftone_1  <= band && halftone_row;
    end

  wire dark_1 = border_1 || filled_1;

  always @(posedge clk) begin
    character_2 <= window_1 && character_1;
    border_2    <= window_1 && border_1;
    blank_2     <= window_1 && blanking_1 && (character_1 || dark_1);
    halftone_2  <= window_1 && halftone_1;

    if (mute_1) level_2 <= `LC747_LEVEL_PEDESTAL;
    else if (window_1 && character_1)
      level_2 <= dim_1 ? `LC747_LEVEL_CHARACTER1 : `LC747_LEVEL_CHARACTER0;
    else if (window_1 && dark_1 && !tint_1)
      level_2 <= grey_1 ? `LC747_LEVEL_BORDER1 : `LC747_LEVEL_BORDER0;
    else if (window_1 && (internal_1 || half_1)) level_2 <= `LC747_LEVEL_BACKGROUND;
    else if (gate_1 && burst_1) level_2 <= `LC747_LEVEL_BURST;
    else if (internal_1 && tip_1) level_2 <= `LC747_LEVEL_SYNC;
    else if (internal_1 || (half_1 && porch_1)) level_2 <= `LC747_LEVEL_PEDESTAL;
    else level_2 <= `LC747_LEVEL_VIDEO;
  end
endmodule
`default_nettype wire
