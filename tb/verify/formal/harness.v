// SPDX-License-Identifier: MIT
// A whole core with every pin free, and one proof's assertions. The runner defines the chip's name,
// CLK_HZ and PROOF. Every register powers up in any state, and there is no `assume` anywhere.
`include "lc747_names.vh"

// Reads a signal inside the core: Yosys joins a `hierconn` wire to its namesake as it flattens.
`define TAP(range, name, path) (* hierconn *) wire range path ; wire range name = path ;

module harness (
    input wire clk,
    input wire any_cs_n, any_sclk, any_sin, any_rst_n, any_scl, any_sda,
    input wire cs2_n, sepin, mute_n,
    input wire [9:0] cvin, synin, cvcr,
    input wire [14:0] lc_step,
    input wire [1:0] sync_level,
    input wire [3:0] straps, mode_pins,
    input wire font_we,
    input wire [11:0] font_addr, font_data
);
  localparam integer CLK_HZ = `CLK_HZ;

  // The specification's numbers, worked out apart from the cores' own functions.
  function integer ticks(input integer ns);
    ticks = (64'd2 * ns * CLK_HZ + 64'd1000000000) / 64'd2000000000;
  endfunction
  function integer ticks_within(input integer ns);
    ticks_within = 64'd1 * ns * CLK_HZ / 64'd1000000000;
  endfunction
  localparam [11:0] LINE_525 = (64'd572 * CLK_HZ + 64'd4500000) / 64'd9000000;
  localparam [11:0] LINE_625 = (64'd2 * CLK_HZ + 64'd15625) / 64'd31250;

  // The proof drives these.
  wire por, cs_n, sclk, sin, rst_n, scl, sda;

  wire [9:0] cvout;
  wire [3:0] level;
  wire character, border, blank, key, halftone, locked, sda_oe, cpdt, cpdt_oe;

`define COMMON_PINS \
  .clk(clk), .por(por), .sclk(sclk), .sin(sin), .rst_n(rst_n), .cvin(cvin), .synin(synin), \
  .font_we(font_we), .cvout(cvout), .level(level), .character(character), .border(border), \
  .blank(blank), .key(key), .halftone(halftone), .locked(locked)

`ifdef lc74725
  localparam integer ROWS = 10, CODE_BITS = 6, CELL_BITS = 7, SYSRST_BIT = 0;
  lc74725 #(.CLK_HZ(CLK_HZ)) core (
      `COMMON_PINS, .cs1_n(cs_n), .cs2_n(cs2_n), .sepin(sepin), .lc_step(lc_step),
      .sync_level(sync_level[0]), .cpdt_open_drain(straps[0]), .font_addr(font_addr[8:0]),
      .font_data(font_data[7:0]), .cpdt(cpdt), .cpdt_oe(cpdt_oe)
  );
`elsif lc74760
  localparam integer ROWS = 12, CODE_BITS = 7, CELL_BITS = 9, SYSRST_BIT = 3;
  lc74760 #(.CLK_HZ(CLK_HZ)) core (
      `COMMON_PINS, .cs_n(cs_n), .secam(mode_pins[0]), .lines625(mode_pins[1]), .pal(mode_pins[2]),
      .fsc443(mode_pins[3]), .cvcr(cvcr), .hsync_active_low(straps[1]),
      .vsync_active_low(straps[2]), .font_addr(font_addr), .font_data(font_data)
  );
`else
  localparam integer ROWS = 12, CODE_BITS = 7, CELL_BITS = 8, SYSRST_BIT = 0;
  lc74775 #(.CLK_HZ(CLK_HZ)) core (
      `COMMON_PINS, .cs_n(cs_n), .mute_n(mute_n), .scl(scl), .sda(sda), .cvcr(cvcr),
      .lc_step(lc_step), .sync_level(sync_level), .blue2(straps[3]), .font_addr(font_addr),
      .font_data(font_data), .sda_oe(sda_oe)
  );
`endif

  // Ticks since power was applied. It stops at 15.
  reg [3:0] age = 4'd0;
  always @(posedge clk) age <= age + (age != 4'd15);

  `include `PROOF
endmodule
