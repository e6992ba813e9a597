// SPDX-License-Identifier: MIT
// The display side that every chip shares: raster, text and mixer, wired together. The controls
// have the names that docs/spec/cores.md gives them, and a top derives them from its registers.
`default_nettype none
module lc747_display #(
    parameter integer          CLK_HZ         = 27000000,  // ticks per second
    parameter integer          WIDTH          = 12,        // dots across a glyph
    parameter integer          HEIGHT         = 18,        // lines of a glyph
    parameter integer          CODE_BITS      = 7,         // bits of a character code
    parameter integer          ATTRIBUTE_BITS = 1,         // bits of a cell's attributes
    parameter [0:0]            SOLID_SPACE    = 1'b0,      // the code below the top one has no dots
    parameter integer          ENTRIES        = 16,        // of VOLTAGES
    parameter [ENTRIES*24-1:0] VOLTAGES       = 0          // mV; see lc747_levels
) (
    input wire clk,
    input wire por,

    input wire [9:0] cvin,  // the input picture, 4 mV a step
    input wire [9:0] cvcr,  // SECAM chroma, centred on 512

    input wire                                font_we,    // store a line of the font, during por
    input wire [CODE_BITS+$clog2(HEIGHT)-1:0] font_addr,  // {code, line}
    input wire [                   WIDTH-1:0] font_data,  // its dots

    output wire                                read,          // fetch a cell from VRAM
    output wire [                         8:0] read_address,  // {row, column}
    input  wire [ATTRIBUTE_BITS+CODE_BITS-1:0] read_cell,     // {attributes, code}, a tick later

    // The separator's raster.
    input wire        external_locked,    // it is good
    input wire [11:0] external_x,         // ticks since the line began
    input wire        external_start,     // external_x is 0
    input wire [ 8:0] external_line,      // line of the field
    input wire        external_field2,    // the second field
    input wire        external_lines625,  // 625 lines, not 525

    // Sync and colour.
    input  wire       internal_sync,  // use the generator
    input  wire       half_internal,  // but follow the input's sync when there is any
    input  wire       stop,           // the crystal is stopped
    input  wire       want625,        // generate 625 lines, not 525
    input  wire       progressive,    // do not interlace
    input  wire       pal,            // PAL colour
    input  wire [1:0] fsc,            // the subcarrier: LC747_FSC_*
    output wire       lines625,       // the chosen raster has 625 lines

    // Place and size of the text.
    input wire [ 7:0] top,          // line on which row 0 begins
    input wire [ 6:0] left,         // dot clocks before column 0
    input wire [ 3:0] rows,         // number of rows shown
    input wire [23:0] vsizes,       // a size field for each row, with row 0 lowest
    input wire [23:0] hsizes,       // the same across
    input wire        rounding,     // smooth the diagonals of enlarged characters
    input wire        thin_border,  // keep the border one dot clock wide
    input wire [14:0] dot_step,     // dot clocks per tick, in 65536ths

    // The cell under the beam, and what the chip makes of it in the same tick.
    input  wire                      slow_blink,    // a period of 64 fields, not 32
    output wire                      blink,         // second half of that period
    output wire [               3:0] row,           // the cell's row
    output wire [ATTRIBUTE_BITS-1:0] attributes,    // its attributes
    input  wire                      hide,          // its glyph is blinked off
    input  wire                      reverse,       // it is reversed
    input  wire                      highlight,     // it takes the other character level
    input  wire                      tint_glyph,    // if reversed, its glyph is coloured
    input  wire                      tint_ground,   // if reversed, its ground is coloured
    input  wire                      halftone_row,  // its row is a halftone row
    input  wire                      coloured_row,  // its row has a colour of its own
    input  wire [               2:0] row_colour,    // which

    // Keying and levels.
    input wire       display,       // show the text
    input wire       mute,          // show nothing but the pedestal
    input wire [1:0] blanking,      // LC747_BLANKING_*
    input wire       fill_picture,  // the fill covers the picture outside the cells too
    input wire       grey_border,   // border 1 in place of border 0
    input wire       two_stage,     // border 1 for the border's corners
    input wire       dim,           // character 1 in place of character 0
    input wire       burst,         // our own picture has a burst
    input wire [2:0] hue,           // the background's colour
    input wire       colourless,    // the background is flat
    input wire       chroma_dots,   // add cvcr to characters and borders
    input wire       chroma_all,    // add it to fills and backgrounds too
    input wire [3:0] blue_entry,    // of VOLTAGES, for a blue background
    input wire [3:0] colour_entry,  // and for any other
    input wire       upper_half,    // take every level from 8 entries further on
    input wire [7:0] offset,        // added to every level's code; signed

    output wire [9:0] cvout,          // composite video, 4 mV a step
    output wire [3:0] level,          // its source: LC747_LEVEL_*
    output wire       key,            // that is not cvin
    output wire       character,      // a character's dot
    output wire       border,         // a border's dot
    output wire       blank,          // the chip's blanking signal
    output wire       halftone,       // in a halftone row
    output wire       next_halftone,  // `halftone`, one tick early
    output wire       locked          // external_locked, in step with cvout
);
  wire internal, half, start, tip, v_plus, window_1, porch_1, gate_1;
  wire [8:0] line;
  lc747_raster #(
      .CLK_HZ(CLK_HZ)
  ) raster (
      .clk              (clk),
      .por              (por),
      .internal_sync    (internal_sync),
      .half_internal    (half_internal),
      .stop             (stop),
      .want625          (want625),
      .progressive      (progressive),
      .pal              (pal),
      .fsc              (fsc),
      .slow_blink       (slow_blink),
      .locked           (external_locked),
      .external_x       (external_x),
      .external_start   (external_start),
      .external_line    (external_line),
      .external_field2  (external_field2),
      .external_lines625(external_lines625),
      .internal         (internal),
      .half             (half),
      .start            (start),
      .line             (line),
      .lines625         (lines625),
      .tip              (tip),
      .v_plus           (v_plus),
      .blink            (blink),
      .window           (window_1),
      .porch            (porch_1),
      .gate             (gate_1)
  );

  wire in_row, in_cell, clear, lit, beside, near;
  lc747_text #(
      .CLK_HZ        (CLK_HZ),
      .WIDTH         (WIDTH),
      .HEIGHT        (HEIGHT),
      .CODE_BITS     (CODE_BITS),
      .ATTRIBUTE_BITS(ATTRIBUTE_BITS),
      .SOLID_SPACE   (SOLID_SPACE)
  ) text (
      .clk         (clk),
      .por         (por),
      .font_we     (font_we),
      .font_addr   (font_addr),
      .font_data   (font_data),
      .dot_step    (dot_step),
      .start       (start),
      .line        (line),
      .top         (top),
      .left        (left),
      .rows        (rows),
      .vsizes      (vsizes),
      .hsizes      (hsizes),
      .rounding    (rounding),
      .thin_border (thin_border),
      .read        (read),
      .read_address(read_address),
      .read_cell   (read_cell),
      .in_row      (in_row),
      .row         (row),
      .in_cell     (in_cell),
      .clear       (clear),
      .attributes  (attributes),
      .lit         (lit),
      .beside      (beside),
      .near        (near)
  );

  lc747_mixer #(
      .CLK_HZ  (CLK_HZ),
      .ENTRIES (ENTRIES),
      .VOLTAGES(VOLTAGES)
  ) mixer (
      .clk         (clk),
      .por         (por),
      .cvin        (cvin),
      .cvcr        (cvcr),
      .display     (display),
      .mute        (mute),
      .blanking    (blanking),
      .fill_picture(fill_picture),
      .grey_border (grey_border),
      .two_stage   (two_stage),
      .dim         (dim),
      .burst       (burst),
      .stop        (stop),
      .fsc         (fsc),
      .pal         (pal),
      .hue         (hue),
      .colourless  (colourless),
      .chroma_dots (chroma_dots),
      .chroma_all  (chroma_all),
      .blue_entry  (blue_entry),
      .colour_entry(colour_entry),
      .upper_half  (upper_half),
      .offset      (offset),
      .internal    (internal),
      .half        (half),
      .locked      (external_locked),
      .tip         (tip),
      .v_plus      (v_plus),
      .window_1    (window_1),
      .porch_1     (porch_1),
      .gate_1      (gate_1),
      .in_row      (in_row),
      .in_cell     (in_cell),
      .clear       (clear),
      .lit         (lit),
      .beside      (beside),
      .near        (near),
      .hide        (hide),
      .reverse     (reverse),
      .highlight   (highlight),
      .tint_glyph  (tint_glyph),
      .tint_ground (tint_ground),
      .halftone_row(halftone_row),
      .coloured_row(coloured_row),
      .row_colour  (row_colour),
      .cvout       (cvout),
      .level       (level),
      .key         (key),
      .character   (character),
      .border      (border),
      .blank       (blank),
      .halftone    (halftone),
      .halftone_3  (next_halftone),
      .was_locked  (locked)
  );
endmodule
`default_nettype wire
