// SPDX-License-Identifier: MIT
// Gives every core the same ports, so that one C++ shim serves all three. The build defines the
// part's name in capitals. Inputs that a part lacks are left open, and outputs that it lacks are 0.
`default_nettype none
module lc747_bench #(
    parameter integer CLK_HZ = 27000000
) (
    input wire tick,  // each change is one rising edge of the core's clock
    input wire por,

    input wire       cs_n,
    input wire       sclk,
    input wire       sin,
    input wire       rst_n,
    input wire [9:0] cvin,
    input wire [9:0] synin,

    // verilator lint_off UNUSED
    input wire        font_we,
    input wire [11:0] font_addr,
    input wire [11:0] font_data,
    input wire [ 9:0] cvcr,
    input wire        cs2_n,
    input wire        sepin,
    input wire        scl,
    input wire        sda,               // what the rest of the bus drives
    input wire        mute_n,
    input wire        secam,
    input wire        lines625,
    input wire        pal,
    input wire        fsc443,
    input wire [14:0] lc_step,
    input wire [ 1:0] sync_level,
    input wire        blue2,
    input wire        hsync_active_low,
    input wire        vsync_active_low,
    input wire        cpdt_open_drain,
    // verilator lint_on UNUSED

    output wire [ 9:0] cvout,
    output wire [31:0] outputs  // the lc747_output bits
);
  // The clock falls by itself, so a tick takes one eval() and not two.
  reg  answered;
  wire clk = tick ^ answered;
  always @(posedge clk) answered <= tick;

  `define LC747_COMMON_PORTS \
      .clk(clk), .por(por), .sclk(sclk), .sin(sin), .rst_n(rst_n), .cvin(cvin), .synin(synin), \
      .font_we(font_we), .cvout(cvout), .character(outputs[0]), .border(outputs[1]), \
      .blank(outputs[2]), .key(outputs[3]), .halftone(outputs[4]), .locked(outputs[5]), \
      .level(outputs[11:8])

`ifdef LC74725
  lc74725 #(
      .CLK_HZ(CLK_HZ)
  ) core (
      `LC747_COMMON_PORTS,
      .cs1_n          (cs_n),
      .cs2_n          (cs2_n),
      .font_addr      (font_addr[8:0]),
      .font_data      (font_data[7:0]),
      .lc_step        (lc_step),
      .sync_level     (sync_level[0]),
      .cpdt_open_drain(cpdt_open_drain),
      .sepin          (sepin),
      .sepout         (outputs[12]),
      .syncjdg        (outputs[13]),
      .ln21           (outputs[17]),
      .cpdt           (outputs[18]),
      .cpdt_oe        (outputs[19])
  );
  assign {outputs[31:20], outputs[16:14], outputs[7:6]} = 17'd0;
`elsif LC74760
  lc74760 #(
      .CLK_HZ(CLK_HZ)
  ) core (
      `LC747_COMMON_PORTS,
      .cs_n            (cs_n),
      .font_addr       (font_addr),
      .font_data       (font_data),
      .cvcr            (cvcr),
      .secam           (secam),
      .lines625        (lines625),
      .pal             (pal),
      .fsc443          (fsc443),
      .hsync_active_low(hsync_active_low),
      .vsync_active_low(vsync_active_low),
      .hsyncout        (outputs[20]),
      .vsyncout        (outputs[21]),
      .syncdet         (outputs[22]),
      .secam_out       (outputs[23]),
      .lines625_out    (outputs[24]),
      .pal_out         (outputs[25]),
      .fsc443_out      (outputs[26]),
      .mode_oe         (outputs[27])
  );
  assign {outputs[31:28], outputs[19:12], outputs[7:6]} = 14'd0;
`elsif LC74775
  lc74775 #(
      .CLK_HZ(CLK_HZ)
  ) core (
      `LC747_COMMON_PORTS,
      .cs_n      (cs_n),
      .font_addr (font_addr),
      .font_data (font_data),
      .cvcr      (cvcr),
      .mute_n    (mute_n),
      .scl       (scl),
      .sda       (sda && !outputs[16]),
      .lc_step   (lc_step),
      .sync_level(sync_level),
      .blue2     (blue2),
      .chablk    (outputs[7:6]),
      .sepout    (outputs[12]),
      .syncjdg   (outputs[13]),
      .cpout     (outputs[14]),
      .cpout_oe  (outputs[15]),
      .sda_oe    (outputs[16])
  );
  assign outputs[31:17] = 15'd0;
`endif
  `undef LC747_COMMON_PORTS
endmodule
`default_nettype wire
