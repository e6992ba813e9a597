// SPDX-License-Identifier: MIT
// A testbench that replays a vectors file on the module lc74725, lc74760 or lc74775, as CHIP says.
// The first difference is fatal, and an unknown output is a difference. See docs/reference/dut.md.
//
//   +vectors=FILE   from `lc747 run --vectors`
//   +outputs=HEX    the lc747_output bits to compare; all by default
//   +no_cvout       do not compare cvout
`default_nettype none
module lc747_replay #(
    parameter integer CHIP   = 74775,
    parameter integer CLK_HZ = 27000000
);
  reg clk = 1'b1;
  reg [8*1024-1:0] path;
  reg [27:0] output_mask;
  reg [9:0] cvout_mask;

  // Each chip uses only some of these.
  // verilator lint_off UNUSED
  wire por, font_we, cs_n, sclk, sin, rst_n, cs2_n, sepin, scl, sda, mute_n;
  wire secam, lines625, pal, fsc443, blue2, hsync_active_low, vsync_active_low, cpdt_open_drain;
  wire [11:0] font_addr, font_data;
  wire [14:0] lc_step;
  wire [9:0] cvin, synin, cvcr;
  wire [1:0] sync_level;
  // verilator lint_on UNUSED
  wire [9:0] cvout, expected_cvout;
  wire [27:0] outputs, expected_outputs;
  wire [63:0] tick;
  wire expecting, done;

  `define LC747_SHARED_INPUTS \
      .clk(clk), .por(por), .font_we(font_we), .sclk(sclk), .sin(sin), .rst_n(rst_n), \
      .cvin(cvin), .synin(synin)
  `define LC747_SHARED_PORTS \
      `LC747_SHARED_INPUTS, .cvout(cvout), .level(outputs[11:8]), .locked(outputs[5]), \
      .halftone(outputs[4]), .key(outputs[3]), .blank(outputs[2]), .border(outputs[1]), \
      .character(outputs[0])

  lc747_vectors #(.CHIP(CHIP), .CLK_HZ(CLK_HZ)) vectors (
      `LC747_SHARED_INPUTS, .path(path), .font_addr(font_addr), .font_data(font_data),
      .cs_n(cs_n), .cs2_n(cs2_n), .sepin(sepin), .scl(scl), .sda(sda), .mute_n(mute_n),
      .cvcr(cvcr), .secam(secam), .lines625(lines625), .pal(pal), .fsc443(fsc443),
      .lc_step(lc_step), .sync_level(sync_level), .blue2(blue2), .cpdt_open_drain(cpdt_open_drain),
      .hsync_active_low(hsync_active_low), .vsync_active_low(vsync_active_low),
      .expecting(expecting), .tick(tick), .expected_cvout(expected_cvout),
      .expected_outputs(expected_outputs), .done(done));

  generate
    if (CHIP == 74725) begin : chip
      lc74725 #(.CLK_HZ(CLK_HZ)) core (
          `LC747_SHARED_PORTS, .font_addr(font_addr[8:0]), .font_data(font_data[7:0]),
          .cs1_n(cs_n), .cs2_n(cs2_n), .sepin(sepin), .lc_step(lc_step),
          .sync_level(sync_level[0]), .cpdt_open_drain(cpdt_open_drain),
          .cpdt_oe(outputs[19]), .cpdt(outputs[18]), .ln21(outputs[17]),
          .syncjdg(outputs[13]), .sepout(outputs[12]));
      assign {outputs[27:20], outputs[16:14], outputs[7:6]} = 13'd0;
    end else if (CHIP == 74760) begin : chip
      lc74760 #(.CLK_HZ(CLK_HZ)) core (
          `LC747_SHARED_PORTS, .font_addr(font_addr), .font_data(font_data), .cs_n(cs_n),
          .cvcr(cvcr), .secam(secam), .lines625(lines625), .pal(pal), .fsc443(fsc443),
          .hsync_active_low(hsync_active_low), .vsync_active_low(vsync_active_low),
          .mode_oe(outputs[27]), .fsc443_out(outputs[26]), .pal_out(outputs[25]),
          .lines625_out(outputs[24]), .secam_out(outputs[23]), .syncdet(outputs[22]),
          .vsyncout(outputs[21]), .hsyncout(outputs[20]));
      assign {outputs[19:12], outputs[7:6]} = 10'd0;
    end else begin : chip
      lc74775 #(.CLK_HZ(CLK_HZ)) core (
          `LC747_SHARED_PORTS, .font_addr(font_addr), .font_data(font_data), .cs_n(cs_n),
          .cvcr(cvcr), .mute_n(mute_n), .scl(scl), .sda(sda && outputs[16] !== 1'b1),
          .lc_step(lc_step), .sync_level(sync_level), .blue2(blue2),
          .sda_oe(outputs[16]), .cpout_oe(outputs[15]), .cpout(outputs[14]),
          .syncjdg(outputs[13]), .sepout(outputs[12]), .chablk(outputs[7:6]));
      assign outputs[27:17] = 11'd0;
    end
  endgenerate
  `undef LC747_SHARED_PORTS
  `undef LC747_SHARED_INPUTS

  reg [63:0] compared = 64'd0, lit = 64'd0;

  task compare;
    begin
      if (({cvout ^ expected_cvout, outputs ^ expected_outputs} & {cvout_mask, output_mask})
          !== 38'd0)
        $fatal(1, "MISMATCH at tick %0d: cvout %0d, expected %0d; outputs %h, expected %h", tick,
               cvout, expected_cvout, outputs & output_mask, expected_outputs & output_mask);
      compared = compared + 64'd1;
      if (expected_outputs[1:0] != 2'b00) lit = lit + 64'd1;
    end
  endtask

  // A tick lasts two units of time, whatever CLK_HZ says.
  initial begin
    if (!$value$plusargs("vectors=%s", path)) $fatal(1, "name the file with +vectors=FILE");
    if (!$value$plusargs("outputs=%h", output_mask)) output_mask = {28{1'b1}};
    cvout_mask = $test$plusargs("no_cvout") ? 10'd0 : 10'h3FF;
    if ((|{cvout_mask, output_mask}) !== 1'b1) $fatal(1, "no output is chosen");
    #1;
    while (!done) begin
      clk = 1'b0;
      #1 clk = 1'b1;
      #1 if (expecting) compare;
    end
    if (compared == 64'd0) $fatal(1, "the vectors file has no tick");
    $display("PASS: lc%0d, %0d ticks compared (%0d lit)", CHIP, compared, lit);
    $finish;
  end
endmodule
`default_nettype wire
