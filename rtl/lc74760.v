// SPDX-License-Identifier: MIT
// LC74760: 24 by 12 cells of 12 by 18 dots, for seven TV standards. See docs/spec/cores.md.
`include "lc747_names.vh"
`default_nettype none
module lc74760 #(
    parameter integer CLK_HZ = 27000000  // frequency of clk: 24 to 60 MHz
) (
    input wire clk,
    input wire por,  // synchronous power-on reset: high for at least 512 ticks

    input wire cs_n,   // async: low during a transfer
    input wire sclk,   // async: a bit is taken as it rises
    input wire sin,    // async: the bit, LSB first
    input wire rst_n,  // async: clears the registers

    input wire secam,     // async mode pin: SECAM
    input wire lines625,  // async mode pin: 625 lines, not 525
    input wire pal,       // async mode pin: PAL, not NTSC
    input wire fsc443,    // async mode pin: subcarrier at 4.43 MHz, not 3.58

    input wire [9:0] cvin,   // video for the mixer, 4 mV a step
    input wire [9:0] synin,  // video for the sync separator, 4 mV a step
    input wire [9:0] cvcr,   // SECAM chroma, centred on 512

    input wire hsync_active_low,  // strap: inverts hsyncout
    input wire vsync_active_low,  // strap: inverts vsyncout

    input wire        font_we,    // store a line of the font, during por; else tie low
    input wire [11:0] font_addr,  // {code, line}
    input wire [11:0] font_data,  // its dots, the leftmost on top

    output wire [9:0] cvout,      // composite video, 4 mV a step, three ticks behind cvin
    output wire [3:0] level,      // its source: LC747_LEVEL_*
    output wire       character,  // a character's dot
    output wire       border,     // a border's dot
    output wire       blank,      // the chip's blanking signal
    output wire       key,        // cvout is not cvin
    output wire       halftone,   // in a halftone row
    output wire       locked,     // locked to the sync on synin

    output reg hsyncout,      // horizontal sync from the AFC
    output reg vsyncout,      // vertical sync
    output reg syncdet,       // the AFC's sync agrees with the input's
    output reg secam_out,     // MOD0, for the mode pin
    output reg lines625_out,  // MOD1
    output reg pal_out,       // MOD2
    output reg fsc443_out,    // MOD3
    output reg mode_oe        // IOS: drive the mode pins with those four
);
  `include "lc747_time.vh"

  // {low, high} in mV, in the order of `level`. More backgrounds follow.
  localparam [14*24-1:0] VOLTAGES = {
    {12'd0, 12'd0},
    {12'd1000, 12'd1000},  // sync
    {12'd1597, 12'd1597},  // pedestal
    {12'd1263, 12'd1971},  // burst
    {12'd1428, 12'd2244},  // background, RSL = 00
    {12'd1713, 12'd1713},  // border 0
    {12'd1873, 12'd1873},  // border 1
    {12'd2914, 12'd2914},  // character 0
    {12'd2702, 12'd2702},  // character 1
    {12'd1644, 12'd2460},  // 9: RSL = 01
    {12'd1860, 12'd2676},  // 10: RSL = 10
    {12'd2015, 12'd2953},  // 11: RSL = 11
    {12'd1836, 12'd1836},  // 12: BCOL = 01
    {12'd1980, 12'd1980}  // 13: BCOL = 10 or 11
  };
  localparam integer VCO_STEP = step(7060000, 16);

  wire unused_reset, clear, second_byte, read;
  wire [10:0] command_a, command_b, command_c, command_d, command_e;
  wire [7:0] command, data;
  wire [8:0] read_address, read_cell;
  lc747_host #(
      .CLK_HZ        (CLK_HZ),
      .ROWS          (4'd12),
      .CODE_BITS     (7),
      .ATTRIBUTE_BITS(2),
      .SYSRST_BIT    (3)
  ) host (
      .clk         (clk),
      .por         (por),
      .cs_n        (cs_n),
      .sclk        (sclk),
      .sin         (sin),
      .rst_n       (rst_n),
      .reset       (unused_reset),
      .command_a   (command_a),
      .command_b   (command_b),
      .command_c   (command_c),
      .command_d   (command_d),
      .command_e   (command_e),
      .clear       (clear),
      .second_byte (second_byte),
      .command     (command),
      .data        (data),
      .attributes  (command[1:0]),
      .read        (read),
      .read_address(read_address),
      .read_cell   (read_cell)
  );

  // LINS, the lowest bit of command Fx, chooses which half of LIN a second byte sets.
  wire [11:0] LIN;
  genvar lins;
  generate
    for (lins = 0; lins < 2; lins = lins + 1) begin : halftone_rows
      lc747_option #(
          .COMMAND({7'b1111_000, lins[0]}),
          .MASK   (8'b1111_0001),
          .BITS   (6)
      ) register (
          .clk        (clk),
          .clear      (clear),
          .second_byte(second_byte),
          .command    (command),
          .data       (data[5:0]),
          .value      (LIN[6*lins+:6])
      );
    end
  endgenerate

  // The other registers, by the datasheet's names. TST has no effect here.
  wire [5:0] VP = command_a[5:0], HP = command_b[5:0];
  wire [1:0] SZ2 = command_a[10:9], SZ1 = command_a[8:7];
  wire [1:0] SZB = command_b[10:9], SZ9 = command_b[8:7];
  wire [1:0] BLK = command_c[5:4], RSL = command_d[3:2], BCOL = command_e[2:1];
  wire [2:0] PH = command_d[10:8];
  wire [3:0] MOD = command_e[10:7];
  wire OSCSTP = command_c[8], RND = command_c[7], NON = command_c[6];
  wire BK1 = command_c[3], ATS = command_c[2], DSPON = command_c[0];
  wire INT = command_d[7], CHAL = command_d[5], BKL = command_d[4];
  wire IOS = command_e[3], CBOFF = command_e[0];
  wire unused_bits = &{
    command_a[6], command_b[6], command_c[10:9], command_c[1], command_d[6], command_d[1:0],
    command_e[6:4], data[7:6]
  };

  wire [3:0] mode_pins;
  lc747_synchroniser #(
      .BITS(4)
  ) synchroniser (
      .clk    (clk),
      .por    (por),
      .pins   ({fsc443, pal, lines625, secam}),
      .settled(mode_pins)
  );

  wire mode_443, mode_pal, mode_625, mode_secam;
  assign {mode_443, mode_pal, mode_625, mode_secam} = IOS ? MOD : MOD | mode_pins;

  always @(posedge clk) {mode_oe, fsc443_out, pal_out, lines625_out, secam_out} <= {IOS, MOD};

  wire stop = OSCSTP && !INT && !DSPON;
  wire [1:0] fsc = mode_443 ? `LC747_FSC_443 : !mode_pal ? `LC747_FSC_NTSC
                 : mode_625 ? `LC747_FSC_PAL_N : `LC747_FSC_PAL_M;
  wire [23:0] sizes = {2'd0, SZB, 2'd0, SZ9, 12'd0, SZ2, SZ1};
  wire [3:0] background = BCOL[1] ? 4'd13 : BCOL[0] ? 4'd12 : RSL == 2'd0 ? 4'd4 : {2'b10, RSL};

  wire external_locked, external_start, external_field2, external_lines625;
  wire csync, hsync, vsync, unused_turn;
  wire [11:0] external_x, unused_run;
  wire [8:0] external_line;
  lc747_separator #(
      .CLK_HZ(CLK_HZ)
  ) separator (
      .clk     (clk),
      .por     (por),
      .synin   (synin),
      .sepin   (1'b1),
      .vnpsel  (1'b0),
      .vspsel  (1'b0),
      .msksel  (1'b0),
      .mskers  (1'b0),
      .oths    (1'b0),
      .ctl3    (1'b0),
      .locked  (external_locked),
      .x       (external_x),
      .start   (external_start),
      .line    (external_line),
      .field2  (external_field2),
      .lines625(external_lines625),
      .csync   (csync),
      .hsync   (hsync),
      .vsync   (vsync),
      .run     (unused_run),
      .turn    (unused_turn)
  );

  always @(posedge clk) begin
    hsyncout <= hsync ^ hsync_active_low;
    vsyncout <= vsync ^ vsync_active_low;
    syncdet  <= hsync == csync;
  end

  wire at1, at2, blink, unused_lines625, unused_next_halftone;
  wire [3:0] row;
  wire [15:0] halftone_mask = {4'd0, LIN};
  lc747_display #(
      .CLK_HZ        (CLK_HZ),
      .WIDTH         (12),
      .HEIGHT        (18),
      .CODE_BITS     (7),
      .ATTRIBUTE_BITS(2),
      .SOLID_SPACE   (1'b0),
      .ENTRIES       (14),
      .VOLTAGES      (VOLTAGES)
  ) screen (
      .clk              (clk),
      .por              (por),
      .cvin             (cvin),
      .cvcr             (cvcr),
      .font_we          (font_we),
      .font_addr        (font_addr),
      .font_data        (font_data),
      .read             (read),
      .read_address     (read_address),
      .read_cell        (read_cell),
      .external_locked  (external_locked),
      .external_x       (external_x),
      .external_start   (external_start),
      .external_line    (external_line),
      .external_field2  (external_field2),
      .external_lines625(external_lines625),
      .internal_sync    (INT),
      .half_internal    (1'b0),
      .stop             (stop),
      .want625          (mode_625),
      .progressive      (NON),
      .pal              (mode_pal),
      .fsc              (fsc),
      .lines625         (unused_lines625),
      .top              ({2'd0, VP}),
      .left             (7'd36 + {1'b0, HP}),
      .rows             (4'd12),
      .vsizes           (sizes),
      .hsizes           (sizes),
      .rounding         (RND),
      .thin_border      (1'b0),
      .dot_step         (VCO_STEP[14:0]),
      .slow_blink       (BK1),
      .blink            (blink),
      .row              (row),
      .attributes       ({at2, at1}),
      .hide             (at2 && ATS && blink),
      .reverse          (at1),
      .highlight        (at2 && !ATS),
      .tint_glyph       (1'b0),
      .tint_ground      (1'b0),
      .halftone_row     (halftone_mask[row]),
      .coloured_row     (1'b0),
      .row_colour       (3'd0),
      .display          (DSPON),
      .mute             (1'b0),
      .blanking         (BLK),
      .fill_picture     (1'b0),
      .grey_border      (BKL),
      .two_stage        (1'b0),
      .dim              (CHAL),
      .burst            (!mode_secam && !(CBOFF && BCOL != 2'd0)),
      .hue              (PH),
      .colourless       (mode_secam),
      .chroma_dots      (1'b0),
      .chroma_all       (mode_secam),
      .blue_entry       (background),
      .colour_entry     (background),
      .upper_half       (1'b0),
      .offset           (8'd0),
      .cvout            (cvout),
      .level            (level),
      .key              (key),
      .character        (character),
      .border           (border),
      .blank            (blank),
      .halftone         (halftone),
      .next_halftone    (unused_next_halftone),
      .locked           (locked)
  );
endmodule
`default_nettype wire
