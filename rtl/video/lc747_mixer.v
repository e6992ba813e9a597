// SPDX-License-Identifier: MIT
// Mixer: from the raster, the text and the input picture to the output pins, through four
// registers. A name that ends in _1, _2 or _3 is that many ticks late. See docs/spec/mixer.md.
`include "lc747_names.vh"
`default_nettype none
module lc747_mixer #(
    parameter integer          CLK_HZ   = 27000000,  // ticks per second
    parameter integer          ENTRIES  = 16,        // see lc747_levels
    parameter [ENTRIES*24-1:0] VOLTAGES = 0          // entry n is level n, unless told below
) (
    input wire clk,
    input wire por,

    input wire [9:0] cvin,  // the input picture
    input wire [9:0] cvcr,  // SECAM chroma, centred on 512

    input wire       display,       // see lc747_keyer
    input wire       mute,
    input wire [1:0] blanking,
    input wire       fill_picture,
    input wire       grey_border,
    input wire       two_stage,
    input wire       dim,
    input wire       burst,

    input wire       stop,          // the crystal is stopped
    input wire [1:0] fsc,           // the subcarrier: LC747_FSC_*
    input wire       pal,           // PAL colour
    input wire [2:0] hue,           // the background's colour
    input wire       colourless,    // the background is flat
    input wire       chroma_dots,   // add cvcr to characters and borders
    input wire       chroma_all,    // add it to fills and backgrounds too
    input wire [3:0] blue_entry,    // of VOLTAGES, for a blue background
    input wire [3:0] colour_entry,  // and for any other
    input wire       upper_half,    // take every level from 8 entries further on
    input wire [7:0] offset,        // added to every level's code; signed

    input wire internal,  // see lc747_raster
    input wire half,
    input wire locked,
    input wire tip,
    input wire v_plus,
    input wire window_1,
    input wire porch_1,
    input wire gate_1,

    input wire       in_row,        // see lc747_keyer
    input wire       in_cell,
    input wire       clear,
    input wire       lit,
    input wire       beside,
    input wire       near,
    input wire       hide,
    input wire       reverse,
    input wire       highlight,
    input wire       tint_glyph,
    input wire       tint_ground,
    input wire       halftone_row,
    input wire       coloured_row,  // the row has a background colour of its own
    input wire [2:0] row_colour,    // which

    output wire [9:0] cvout,       // composite video
    output reg  [3:0] level,       // its source: LC747_LEVEL_*
    output reg        key,         // that is not cvin
    output reg        character,   // a character's dot
    output reg        border,      // a border's dot
    output reg        blank,       // the chip's blanking signal
    output reg        halftone,    // in a halftone row
    output reg        halftone_3,  // what `halftone` is about to be
    output wire       was_locked   // `locked`, in step with the other outputs
);
  wire band, tint, character_2, border_2, blank_2, halftone_2;
  wire [3:0] level_2;
  lc747_keyer keyer (
      .clk         (clk),
      .por         (por),
      .display     (display),
      .mute        (mute),
      .blanking    (blanking),
      .fill_picture(fill_picture),
      .grey_border (grey_border),
      .two_stage   (two_stage),
      .dim         (dim),
      .burst       (burst),
      .internal    (internal),
      .half        (half),
      .locked      (locked),
      .tip         (tip),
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
      .band        (band),
      .tint        (tint),
      .level_2     (level_2),
      .character_2 (character_2),
      .border_2    (border_2),
      .blank_2     (blank_2),
      .halftone_2  (halftone_2)
  );

  wire [2:0] colour = band && coloured_row && !tint ? row_colour : hue;

  wire [5:0] phase_2, sample_2;
  lc747_subcarrier #(
      .CLK_HZ(CLK_HZ)
  ) subcarrier (
      .clk  (clk),
      .por  (por),
      .stop (stop),
      .fsc  (fsc),
      .phase(phase_2)
  );

  lc747_hue colour_phase (
      .clk       (clk),
      .colour    (colour),
      .colourless(colourless),
      .pal       (pal),
      .v_plus    (v_plus),
      .window_1  (window_1),
      .phase_2   (phase_2),
      .sample_2  (sample_2)
  );

  wire [3:0] background_entry = colour == `LC747_BLUE ? blue_entry : colour_entry;
  wire [3:0] background_entry_2;
  wire upper_half_2, chroma_dots_2, chroma_all_2;
  lc747_delay #(
      .BITS (7),
      .TICKS(2)
  ) choices (
      .clk  (clk),
      .early({background_entry, upper_half, chroma_dots && !internal, chroma_all && !internal}),
      .late ({background_entry_2, upper_half_2, chroma_dots_2, chroma_all_2})
  );

  wire [3:0] entry_2 = level_2 == `LC747_LEVEL_BACKGROUND ? background_entry_2 : level_2;
  wire [9:0] code_3;
  lc747_levels #(
      .ENTRIES (ENTRIES),
      .VOLTAGES(VOLTAGES)
  ) levels (
      .clk   (clk),
      .entry (entry_2 | {upper_half_2, 3'd0}),
      .sample(sample_2),
      .code  (code_3)
  );

  wire picture_2 = level_2[3:2] != 2'd0;  // background, border or character
  lc747_dac dac (
      .clk     (clk),
      .por     (por),
      .cvin    (cvin),
      .cvcr    (cvcr),
      .offset  (offset),
      .video_2 (level_2 == `LC747_LEVEL_VIDEO),
      .chroma_2(picture_2 && (chroma_all_2 || (chroma_dots_2 && (character_2 || border_2)))),
      .code_3  (code_3),
      .cvout   (cvout)
  );

  reg [3:0] level_3;
  reg character_3, border_3, blank_3;
  always @(posedge clk) begin
    {level, level_3}         <= {level_3, level_2};
    {character, character_3} <= {character_3, character_2};
    {border, border_3}       <= {border_3, border_2};
    {blank, blank_3}         <= {blank_3, blank_2};
    {halftone, halftone_3}   <= {halftone_3, halftone_2};
    key                      <= level_3 != `LC747_LEVEL_VIDEO;
  end

  lc747_delay #(
      .TICKS(4)
  ) lock (
      .clk  (clk),
      .early(locked),
      .late (was_locked)
  );
endmodule
`default_nettype wire
