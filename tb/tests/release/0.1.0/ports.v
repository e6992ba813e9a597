// SPDX-License-Identifier: MIT
// Connects each port that release 0.1.0's modules had, with its width and direction, and no other.
// With MODELS defined, the DPI-C models stand in for the cores.
`default_nettype none
// verilator lint_off DECLFILENAME
module with_lc74725 (
    input wire clk, por, cs1_n, sclk, sin, rst_n, cs2_n, sepin, sync_level, cpdt_open_drain,
        font_we,
    input wire [9:0] cvin, synin,
    input wire [14:0] lc_step,
    input wire [8:0] font_addr,
    input wire [7:0] font_data,
    output wire [9:0] cvout,
    output wire [3:0] level,
    output wire character, border, blank, key, halftone, locked, sepout, syncjdg, ln21, cpdt,
        cpdt_oe
);
`ifdef MODELS
  lc74725_model #(.CLK_HZ(48000000))
`else
  lc74725 #(.CLK_HZ(48000000))
`endif
  released (
      .clk(clk), .por(por), .cs1_n(cs1_n), .sclk(sclk), .sin(sin), .rst_n(rst_n), .cs2_n(cs2_n),
      .sepin(sepin), .cvin(cvin), .synin(synin), .lc_step(lc_step), .sync_level(sync_level),
      .cpdt_open_drain(cpdt_open_drain), .font_we(font_we), .font_addr(font_addr),
      .font_data(font_data), .cvout(cvout), .level(level), .character(character),
      .border(border), .blank(blank), .key(key), .halftone(halftone), .locked(locked),
      .sepout(sepout), .syncjdg(syncjdg), .ln21(ln21), .cpdt(cpdt), .cpdt_oe(cpdt_oe)
  );
endmodule

module with_lc74760 (
    input wire clk, por, cs_n, sclk, sin, rst_n, secam, lines625, pal, fsc443, hsync_active_low,
        vsync_active_low, font_we,
    input wire [9:0] cvin, synin, cvcr,
    input wire [11:0] font_addr, font_data,
    output wire [9:0] cvout,
    output wire [3:0] level,
    output wire character, border, blank, key, halftone, locked, hsyncout, vsyncout, syncdet,
        secam_out, lines625_out, pal_out, fsc443_out, mode_oe
);
`ifdef MODELS
  lc74760_model #(.CLK_HZ(48000000))
`else
  lc74760 #(.CLK_HZ(48000000))
`endif
  released (
      .clk(clk), .por(por), .cs_n(cs_n), .sclk(sclk), .sin(sin), .rst_n(rst_n), .secam(secam),
      .lines625(lines625), .pal(pal), .fsc443(fsc443), .cvin(cvin), .synin(synin), .cvcr(cvcr),
      .hsync_active_low(hsync_active_low), .vsync_active_low(vsync_active_low),
      .font_we(font_we), .font_addr(font_addr), .font_data(font_data), .cvout(cvout),
      .level(level), .character(character), .border(border), .blank(blank), .key(key),
      .halftone(halftone), .locked(locked), .hsyncout(hsyncout), .vsyncout(vsyncout),
      .syncdet(syncdet), .secam_out(secam_out), .lines625_out(lines625_out), .pal_out(pal_out),
      .fsc443_out(fsc443_out), .mode_oe(mode_oe)
  );
endmodule

module with_lc74775 (
    input wire clk, por, cs_n, sclk, sin, rst_n, mute_n, scl, sda, blue2, font_we,
    input wire [9:0] cvin, synin, cvcr,
    input wire [14:0] lc_step,
    input wire [1:0] sync_level,
    input wire [11:0] font_addr, font_data,
    output wire [9:0] cvout,
    output wire [3:0] level,
    output wire character, border, blank, key, halftone, locked, sda_oe, sepout, syncjdg, cpout,
        cpout_oe,
    output wire [1:0] chablk
);
`ifdef MODELS
  lc74775_model #(.CLK_HZ(48000000))
`else
  lc74775 #(.CLK_HZ(48000000))
`endif
  released (
      .clk(clk), .por(por), .cs_n(cs_n), .sclk(sclk), .sin(sin), .rst_n(rst_n), .mute_n(mute_n),
      .scl(scl), .sda(sda), .cvin(cvin), .synin(synin), .cvcr(cvcr), .lc_step(lc_step),
      .sync_level(sync_level), .blue2(blue2), .font_we(font_we), .font_addr(font_addr),
      .font_data(font_data), .cvout(cvout), .level(level), .character(character),
      .border(border), .blank(blank), .key(key), .halftone(halftone), .locked(locked),
      .chablk(chablk), .sda_oe(sda_oe), .sepout(sepout), .syncjdg(syncjdg), .cpout(cpout),
      .cpout_oe(cpout_oe)
  );
endmodule

module with_lc747_vectors (
    input wire clk,
    input wire [8*1024-1:0] path,
    output wire por, font_we, cs_n, sclk, sin, rst_n, cs2_n, sepin, scl, mute_n, sda, secam,
        lines625, pal, fsc443, blue2, hsync_active_low, vsync_active_low, cpdt_open_drain,
        expecting, done,
    output wire [11:0] font_addr, font_data,
    output wire [9:0] cvin, synin, cvcr, expected_cvout,
    output wire [14:0] lc_step,
    output wire [1:0] sync_level,
    output wire [63:0] tick,
    output wire [27:0] expected_outputs
);
  lc747_vectors #(.CHIP(74760), .CLK_HZ(48000000))
  released (
      .clk(clk), .path(path), .por(por), .font_we(font_we), .font_addr(font_addr),
      .font_data(font_data), .cvin(cvin), .synin(synin), .cvcr(cvcr), .lc_step(lc_step),
      .sync_level(sync_level), .cs_n(cs_n), .sclk(sclk), .sin(sin), .rst_n(rst_n), .cs2_n(cs2_n),
      .sepin(sepin), .scl(scl), .mute_n(mute_n), .sda(sda), .secam(secam), .lines625(lines625),
      .pal(pal), .fsc443(fsc443), .blue2(blue2), .hsync_active_low(hsync_active_low),
      .vsync_active_low(vsync_active_low), .cpdt_open_drain(cpdt_open_drain),
      .expecting(expecting), .tick(tick), .expected_cvout(expected_cvout),
      .expected_outputs(expected_outputs), .done(done)
  );
endmodule

`default_nettype wire
