// SPDX-License-Identifier: MIT
// LC74725: 24 by 10 cells of 8 by 8 dots, for NTSC and PAL-M. See docs/spec/cores.md.
`include "lc747_names.vh"
`default_nettype none
module lc74725 #(
    parameter integer CLK_HZ = 27000000  // frequency of clk: 24 to 60 MHz
) (
    input wire clk,
    input wire por,  // synchronous power-on reset: high for at least 512 ticks

    input wire cs1_n,  // async: low during a transfer
    input wire sclk,   // async: a bit is taken as it rises
    input wire sin,    // async: the bit, LSB first
    input wire rst_n,  // async: clears the registers
    input wire cs2_n,  // async: low during a read of CPDT
    input wire sepin,  // async: vertical sync from outside

    input wire [9:0] cvin,   // video for the mixer and the caption slicer, 4 mV a step
    input wire [9:0] synin,  // video for the sync separator, 4 mV a step

    input wire [14:0] lc_step,          // strap: the LC oscillator, in 65536ths of CLK_HZ
    input wire        sync_level,       // strap: sync at 1.0 V (0) or 0.8 V (1)
    input wire        cpdt_open_drain,  // strap: CPDT only pulls low

    input wire       font_we,    // store a line of the font, during por; else tie low
    input wire [8:0] font_addr,  // {code, line}
    input wire [7:0] font_data,  // its dots, the leftmost on top

    output wire [9:0] cvout,      // composite video, 4 mV a step, three ticks behind cvin
    output wire [3:0] level,      // its source: LC747_LEVEL_*
    output wire       character,  // a character's dot
    output wire       border,     // a border's dot
    output wire       blank,      // the chip's blanking signal
    output wire       key,        // cvout is not cvin
    output wire       halftone,   // in a halftone row
    output wire       locked,     // locked to the sync on synin
    output reg        sepout,     // composite sync, as separated
    output reg        syncjdg,    // sync is present; with SEL0, the field

    output wire ln21,    // on a line that is sliced; its bytes can be read once this falls
    output wire cpdt,    // the caption bit being read; high between reads
    output wire cpdt_oe  // CPDT is driven
);
  `include "lc747_time.vh"

  // {low, high} in mV, in the order of `level`.
  localparam [16*24-1:0] VOLTAGES = {
    {12'd0, 12'd0},  // with sync at 1.0 V
    {12'd1010, 12'd1010},  // sync
    {12'd1590, 12'd1590},  // pedestal
    {12'd1280, 12'd1910},  // burst
    {12'd1750, 12'd2280},  // background
    {12'd1730, 12'd1730},  // border 0
    {12'd2300, 12'd2300},  // border 1
    {12'd2880, 12'd2880},  // character 0
    {12'd0, 12'd0},  // with sync at 0.8 V
    {12'd810, 12'd810},  // sync
    {12'd1400, 12'd1400},  // pedestal
    {12'd1090, 12'd1720},  // burst
    {12'd1560, 12'd2080},  // background
    {12'd1550, 12'd1550},  // border 0
    {12'd2130, 12'd2130},  // border 1
    {12'd2690, 12'd2690}  // character 0
  };
  localparam integer CRYSTAL_NTSC = step(2 * `LC747_HZ_NTSC, 16);
  localparam integer CRYSTAL_PAL_M = step(2 * `LC747_HZ_PAL_M, 16);

  wire reset, unused_clear, unused_second_byte, read;
  wire [10:0] command_a, command_b, command_c, command_d, unused_command_e;
  wire [7:0] unused_command, data;
  wire [8:0] read_address;
  wire [6:0] read_cell;
  lc747_host #(
      .CLK_HZ        (CLK_HZ),
      .ROWS          (4'd10),
      .CODE_BITS     (6),
      .ATTRIBUTE_BITS(1),
      .SYSRST_BIT    (0)
  ) host (
      .clk         (clk),
      .por         (por),
      .cs_n        (cs1_n),
      .sclk        (sclk),
      .sin         (sin),
      .rst_n       (rst_n),
      .reset       (reset),
      .command_a   (command_a),
      .command_b   (command_b),
      .command_c   (command_c),
      .command_d   (command_d),
      .command_e   (unused_command_e),
      .clear       (unused_clear),
      .second_byte (unused_second_byte),
      .command     (unused_command),
      .data        (data),
      .attributes  (data[7]),
      .read        (read),
      .read_address(read_address),
      .read_cell   (read_cell)
  );

  // The registers, by the datasheet's names. FS and TSTMOD have no effect here.
  wire [5:0] VP = command_a[5:0], HP = command_b[5:0];
  wire VS20 = command_a[9], VS10 = command_a[7];
  wire EGP = command_b[10], HS20 = command_b[9], HS10 = command_b[7], LC = command_b[6];
  wire OSCSTP = command_c[8], EGL = command_c[6], NON = command_c[5], EG = command_c[4];
  wire BK1 = command_c[3], BK0 = command_c[2], RV = command_c[1], DSPON = command_c[0];
  wire BCL = command_d[10], PH = command_d[9], RSN = command_d[8], INT = command_d[7];
  wire MUT = command_d[4], MOD0 = command_d[3];
  wire CTL3 = command_d[2], CTL2 = command_d[1], SEL0 = command_d[0];
  wire unused_bits = &{
    command_a[10], command_a[8], command_a[6], command_b[8], command_c[10:9], command_c[7],
    command_d[6:5], data[6:0]
  };

  wire stop = OSCSTP && !INT && !DSPON;

  wire sepin_high;
  lc747_synchroniser #(
      .IDLE(1'b1)
  ) synchroniser (
      .clk    (clk),
      .por    (por),
      .pins   (sepin),
      .settled(sepin_high)
  );

  wire external_locked, external_start, external_field2, external_lines625;
  wire csync, unused_hsync, unused_vsync, turn;
  wire [11:0] external_x, run;
  wire [8:0] external_line;
  lc747_separator #(
      .CLK_HZ(CLK_HZ)
  ) separator (
      .clk     (clk),
      .por     (por),
      .synin   (synin),
      .sepin   (sepin_high),
      .vnpsel  (1'b0),
      .vspsel  (1'b0),
      .msksel  (1'b0),
      .mskers  (1'b0),
      .oths    (1'b0),
      .ctl3    (CTL3),
      .locked  (external_locked),
      .x       (external_x),
      .start   (external_start),
      .line    (external_line),
      .field2  (external_field2),
      .lines625(external_lines625),
      .csync   (csync),
      .hsync   (unused_hsync),
      .vsync   (unused_vsync),
      .run     (run),
      .turn    (turn)
  );

  wire judged;
  lc747_status #(
      .CLK_HZ(CLK_HZ)
  ) status (
      .clk   (clk),
      .por   (por),
      .reset (reset),
      .stop  (stop),
      .csync (csync),
      .run   (run),
      .turn  (turn),
      .rn    ({1'b0, RSN, 1'b0}),
      .rne0  (1'b0),
      .sn    ({3'd0, RSN}),
      .sjns  (3'd0),
      .sjcs  (2'd0),
      .pal   (1'b0),
      .judged(judged)
  );

  always @(posedge clk) begin
    sepout  <= csync;
    syncjdg <= SEL0 ? !external_field2 : judged;
  end

  lc747_caption #(
      .CLK_HZ(CLK_HZ)
  ) caption (
      .clk        (clk),
      .por        (por),
      .cvin       (cvin),
      .x          (external_x),
      .line       (external_line),
      .field2     (external_field2),
      .locked     (external_locked),
      .both_fields(MOD0),
      .reset      (reset),
      .stop       (stop),
      .cs2_n      (cs2_n),
      .sclk       (sclk),
      .open_drain (cpdt_open_drain),
      .ln21       (ln21),
      .cpdt       (cpdt),
      .cpdt_oe    (cpdt_oe)
  );

  wire at, blink, unused_lines625, unused_next_halftone;
  wire [3:0] unused_row;
  wire blinked = BK0 && blink;
  lc747_display #(
      .CLK_HZ        (CLK_HZ),
      .WIDTH         (8),
      .HEIGHT        (8),
      .CODE_BITS     (6),
      .ATTRIBUTE_BITS(1),
      .SOLID_SPACE   (1'b0),
      .ENTRIES       (16),
      .VOLTAGES      (VOLTAGES)
  ) screen (
      .clk              (clk),
      .por              (por),
      .cvin             (cvin),
      .cvcr             (10'd512),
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
      .want625          (1'b0),
      .progressive      (NON),
      .pal              (CTL2),
      .fsc              (CTL2 ? `LC747_FSC_PAL_M : `LC747_FSC_NTSC),
      .lines625         (unused_lines625),
      .top              ({1'b0, VP, 1'b0}),
      .left             ({HP, 1'b0}),
      .rows             (4'd10),
      .vsizes           ({21'd0, VS20, 1'b0, VS10}),
      .hsizes           ({21'd0, HS20, 1'b0, HS10}),
      .rounding         (1'b1),
      .thin_border      (EGP),
      .dot_step         (!LC ? lc_step : CTL2 ? CRYSTAL_PAL_M[14:0] : CRYSTAL_NTSC[14:0]),
      .slow_blink       (BK1),
      .blink            (blink),
      .row              (unused_row),
      .attributes       (at),
      .hide             (at && !RV && blinked),
      .reverse          (at && RV && !blinked),
      .highlight        (1'b0),
      .tint_glyph       (1'b0),
      .tint_ground      (1'b0),
      .halftone_row     (1'b0),
      .coloured_row     (1'b0),
      .row_colour       (3'd0),
      .display          (DSPON),
      .mute             (MUT),
      .blanking         (EG ? `LC747_BLANKING_BORDER : `LC747_BLANKING_CHARACTER),
      .fill_picture     (1'b0),
      .grey_border      (EGL),
      .two_stage        (1'b0),
      .dim              (1'b0),
      .burst            (1'b1),
      .hue              (PH || CTL2 ? `LC747_BLUE : `LC747_GREEN),
      .colourless       (BCL),
      .chroma_dots      (1'b0),
      .chroma_all       (1'b0),
      .blue_entry       (`LC747_LEVEL_BACKGROUND),
      .colour_entry     (`LC747_LEVEL_BACKGROUND),
      .upper_half       (sync_level),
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
