// SPDX-License-Identifier: MIT
// LC74775: 24 by 12 cells of 12 by 18 dots, with coloured rows. See docs/spec/cores.md.
`include "lc747_names.vh"
`default_nettype none
module lc74775 #(
    parameter integer CLK_HZ = 27000000  // frequency of clk: 24 to 60 MHz
) (
    input wire clk,
    input wire por,  // synchronous power-on reset: high for at least 512 ticks

    input wire cs_n,    // async: low during a transfer
    input wire sclk,    // async: a bit is taken as it rises
    input wire sin,     // async: the bit, LSB first
    input wire rst_n,   // async: clears the registers
    input wire mute_n,  // async: cvout is the pedestal; tie high for a part without MUTE
    input wire scl,     // async: the I2C clock
    input wire sda,     // async: the I2C data line, with the core's own pull-down

    input wire [9:0] cvin,   // video for the mixer and the data slicer, 4 mV a step
    input wire [9:0] synin,  // video for the sync separator, 4 mV a step
    input wire [9:0] cvcr,   // SECAM chroma, centred on 512

    input wire [14:0] lc_step,     // strap: the LC oscillator, in 65536ths of CLK_HZ
    input wire [ 1:0] sync_level,  // strap: sync at 1.0 V (0), 0.8 V (1) or 1.4 V (2, 3)
    input wire        blue2,       // strap: blue background 2 in place of 1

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
    output wire [1:0] chablk,     // CHABLK's three levels: character (2), border (1), neither

    output reg  sda_oe,   // pull SDA low
    output reg  sepout,   // composite sync or a slicer signal, by SEL0 and MOD0
    output reg  syncjdg,  // sync is present; or LOCK, or halftone
    output wire cpout,    // the charge pump's direction
    output wire cpout_oe  // the charge pump is on
);
  `include "lc747_time.vh"

  // {low, high} in mV with sync at 1.0 V, in the order of `level`. More backgrounds follow.
  localparam [10*24-1:0] VOLTAGES = {
    {12'd0, 12'd0},
    {12'd1000, 12'd1000},  // sync
    {12'd1570, 12'd1570},  // pedestal
    {12'd1270, 12'd1870},  // burst
    {12'd1430, 12'd2570},  // background
    {12'd1700, 12'd1700},  // border 0
    {12'd2280, 12'd2280},  // border 1
    {12'd2850, 12'd2850},  // character 0
    {12'd1360, 12'd2210},  // 8: blue background 1
    {12'd1720, 12'd2210}  // 9: blue background 2
  };
  localparam integer CRYSTAL_NTSC = step(2 * `LC747_HZ_NTSC, 16);
  localparam integer CRYSTAL_443 = step(2 * `LC747_HZ_443, 16);
  localparam integer VCO_STEP = step(6937500, 16);

  wire reset, clear, second_byte, read;
  wire [10:0] command_a, command_b, command_c, command_d, command_e;
  wire [7:0] command, data, read_cell;
  wire [8:0] read_address;
  lc747_host #(
      .CLK_HZ        (CLK_HZ),
      .ROWS          (4'd12),
      .CODE_BITS     (7),
      .ATTRIBUTE_BITS(1),
      .SYSRST_BIT    (0)
  ) host (
      .clk         (clk),
      .por         (por),
      .cs_n        (cs_n),
      .sclk        (sclk),
      .sin         (sin),
      .rst_n       (rst_n),
      .reset       (reset),
      .command_a   (command_a),
      .command_b   (command_b),
      .command_c   (command_c),
      .command_d   (command_d),
      .command_e   (command_e),
      .clear       (clear),
      .second_byte (second_byte),
      .command     (command),
      .data        (data),
      .attributes  (data[7]),
      .read        (read),
      .read_address(read_address),
      .read_cell   (read_cell)
  );

  localparam [4*8-1:0] OPTION_COMMANDS = {8'hF0, 8'hF4, 8'hF5, 8'hFB};
  wire [4*7-1:0] options;
  wire [6:0] command_f0, command_f4, command_f5, command_fb;
  assign {command_f0, command_f4, command_f5, command_fb} = options;

  genvar i;
  generate
    for (i = 0; i < 4; i = i + 1) begin : option
      lc747_option #(
          .COMMAND(OPTION_COMMANDS[8*i+:8])
      ) register (
          .clk        (clk),
          .clear      (clear),
          .second_byte(second_byte),
          .command    (command),
          .data       (data[6:0]),
          .value      (options[7*i+:7])
      );
    end
  endgenerate

  wire [3:0] row;
  wire on_a, on_b, on_c;
  wire [2:0] row_colour;
  lc747_row_colours row_colours (
      .clk        (clk),
      .clear      (clear),
      .second_byte(second_byte),
      .command    (command),
      .data       (data[6:0]),
      .row        (row),
      .named      ({on_c, on_b, on_a}),
      .colour     (row_colour)
  );

  // The registers, by the datasheet's names. FS and TSTMOD have no effect here.
  wire [5:0] VP = command_a[5:0], HP = command_b[5:0];
  wire [1:0] VS2 = command_a[10:9], VS1 = command_a[8:7];
  wire [1:0] HS2 = command_b[10:9], HS1 = command_b[8:7];
  wire [1:0] BLK = command_c[5:4], OTDCS = command_f5[5:4], SJCS = command_fb[1:0];
  wire [2:0] PH = command_d[2:0], RN = command_e[6:4], SJNS = command_fb[4:2];
  wire [3:0] SN = command_e[3:0];
  wire LC = command_b[6], OSCSTP = command_c[8], BLK2 = command_c[6];
  wire BK1 = command_c[3], BK0 = command_c[2], RV = command_c[1], DSPON = command_c[0];
  wire NP1 = command_d[10], NP0 = command_d[9], NON = command_d[8], INT = command_d[7];
  wire RSHLV2 = command_d[6], HLFINT = command_d[5], BCL = command_d[4], CB = command_d[3];
  wire SEL0 = command_e[10], MOD0 = command_e[9], DISLIN = command_e[8], MUT = command_e[7];
  wire CINSEL = command_f0[6], CINCTL = command_f0[5], VNPSEL = command_f0[4];
  wire VSPSEL = command_f0[3], MSKERS = command_f0[2], MSKSEL = command_f0[1], EGL = command_f0[0];
  wire VSPDCK = command_f4[5], VSPSLC = command_f4[4], LNCSEL = command_f4[3];
  wire MOD3 = command_f4[2], LNBSEL = command_f4[1], MOD2 = command_f4[0];
  wire HLFTON = command_f5[3], SEL2 = command_f5[2], OTHS = command_f5[1], IND3 = command_f5[0];
  wire RNE0 = command_fb[5];
  wire unused_bits = &{
    command_a[6], command_c[10:9], command_c[7], command_f4[6], command_f5[6], command_fb[6]
  };

  wire unmuted;
  lc747_synchroniser #(
      .IDLE(1'b1)
  ) synchroniser (
      .clk    (clk),
      .por    (por),
      .pins   (mute_n),
      .settled(unmuted)
  );

  wire stop = OSCSTP && !INT && !DSPON;

  wire dots_from_crystal = LC || (INT ? IND3 : OTDCS == 2'b01);
  wire dots_from_vco = !INT && OTDCS[1];
  wire dots_stopped = !dots_from_crystal && (dots_from_vco ? VSPSLC : VSPDCK);
  wire [14:0] dot_step = dots_from_crystal ? (NP1 ? CRYSTAL_443[14:0] : CRYSTAL_NTSC[14:0])
                       : dots_from_vco ? VCO_STEP[14:0] : lc_step;

  wire tinted_row = (on_b && LNBSEL) || (on_c && LNCSEL);
  wire tinted_ground = on_b ? MOD2 : MOD3;
  wire [3:0] blue_entry = blue2 ? 4'd9 : 4'd8;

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
      .sepin   (1'b1),
      .vnpsel  (VNPSEL),
      .vspsel  (VSPSEL),
      .msksel  (MSKSEL),
      .mskers  (MSKERS),
      .oths    (OTHS),
      .ctl3    (1'b0),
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
      .rn    (RN),
      .rne0  (RNE0),
      .sn    (SN),
      .sjns  (SJNS),
      .sjcs  (SJCS),
      .pal   (NP1),
      .judged(judged)
  );

  wire vco_stop = stop || VSPSLC;
  wire pull_sda, dav, st_pulse, data_width, VMWSEL, VMWSE2;
  lc747_data #(
      .CLK_HZ(CLK_HZ)
  ) services (
      .clk       (clk),
      .por       (por),
      .reset     (reset),
      .stop      (vco_stop),
      .video     (cvin[9:2]),
      .x         (external_x),
      .line      (external_line),
      .field2    (external_field2),
      .lines625  (external_lines625),
      .locked    (external_locked),
      .scl       (scl),
      .sda       (sda),
      .pull_sda  (pull_sda),
      .dav       (dav),
      .st_pulse  (st_pulse),
      .data_width(data_width),
      .VMWSEL    (VMWSEL),
      .VMWSE2    (VMWSE2)
  );

  lc747_pump #(
      .CLK_HZ(CLK_HZ)
  ) pump (
      .clk     (clk),
      .locked  (external_locked),
      .x       (external_x),
      .line    (external_line),
      .lines625(external_lines625),
      .csync   (csync),
      .vco_stop(vco_stop),
      .vmwsel  (VMWSEL),
      .vmwse2  (VMWSE2),
      .cpout   (cpout),
      .cpout_oe(cpout_oe)
  );

  wire next_halftone;
  always @(posedge clk) begin
    sda_oe  <= pull_sda;
    sepout  <= SEL0 ? (MOD0 ? st_pulse : csync) : (MOD0 ? data_width : dav);
    syncjdg <= SEL2 ? external_locked && !vco_stop : HLFTON ? next_halftone : judged;
  end

  wire at, blink, lines625;
  wire blinked = BK0 && blink;
  lc747_display #(
      .CLK_HZ        (CLK_HZ),
      .WIDTH         (12),
      .HEIGHT        (18),
      .CODE_BITS     (7),
      .ATTRIBUTE_BITS(1),
      .SOLID_SPACE   (1'b1),
      .ENTRIES       (10),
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
      .half_internal    (HLFINT),
      .stop             (stop),
      .want625          (NP0),
      .progressive      (NON),
      .pal              (NP1),
      .fsc              (NP1 ? `LC747_FSC_443 : `LC747_FSC_NTSC),
      .lines625         (lines625),
      .top              ({1'b0, VP, 1'b0} + (lines625 ? 8'd25 : 8'd20)),
      .left             ({HP, 1'b0}),
      .rows             (DISLIN ? 4'd10 : 4'd12),
      .vsizes           ({20'd0, VS2, VS1}),
      .hsizes           ({20'd0, HS2, HS1}),
      .rounding         (1'b0),
      .thin_border      (1'b0),
      .dot_step         (dot_step),
      .slow_blink       (BK1),
      .blink            (blink),
      .row              (row),
      .attributes       (at),
      .hide             (at && !RV && blinked),
      .reverse          (at && RV && !blinked),
      .highlight        (1'b0),
      .tint_glyph       (tinted_row && !tinted_ground),
      .tint_ground      (tinted_row && tinted_ground),
      .halftone_row     (on_a || on_b || on_c),
      .coloured_row     (on_a || on_b || on_c),
      .row_colour       (NP1 ? row_colour : `LC747_BLUE),
      .display          (DSPON && !dots_stopped),
      .mute             (MUT || !unmuted),
      .blanking         (BLK),
      .fill_picture     (BLK2),
      .grey_border      (1'b0),
      .two_stage        (EGL),
      .dim              (1'b0),
      .burst            (!(BCL && CB)),
      .hue              (NP1 ? PH : `LC747_BLUE),
      .colourless       (BCL),
      .chroma_dots      (CINCTL),
      .chroma_all       (CINCTL && CINSEL),
      .blue_entry       (blue_entry),
      .colour_entry     (RSHLV2 ? blue_entry : `LC747_LEVEL_BACKGROUND),
      .upper_half       (1'b0),
      .offset           (sync_level[1] ? 8'd100 : sync_level[0] ? -8'd50 : 8'd0),
      .cvout            (cvout),
      .level            (level),
      .key              (key),
      .character        (character),
      .border           (border),
      .blank            (blank),
      .halftone         (halftone),
      .next_halftone    (next_halftone),
      .locked           (locked)
  );

  assign chablk = {character, border};  // never both
endmodule
`default_nettype wire
