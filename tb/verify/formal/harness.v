// SPDX-License-Identifier: MIT
// A whole core with every pin free, or the separator alone, and one proof's assertions. The runner
// defines the chip's name, CLK_HZ and PROOF. Every register powers up in any state, and there is no
// `assume` anywhere.
`include "lc747_names.vh"

// Reads a signal inside the core: Yosys joins a `hierconn` wire to its namesake as it flattens.
// The core is the instance `chip.part.core`.
`define TAP(range, name, path) (* hierconn *) wire range path ; wire range name = path ;

// Drives a signal in place of a block that is cut out with a +.
`define PLAY(range, name, path) (* hierconn *) wire range path ; wire range name; assign path = name;

module harness (
    input wire clk,
    input wire any_cs_n, any_sclk, any_sin, any_rst_n, any_scl, any_sda,
    input wire cs2_n, sepin, mute_n,
    input wire [9:0] cvin, synin, cvcr,
    input wire [14:0] lc_step,
    input wire [1:0] sync_level,
    input wire cpdt_open_drain, hsync_active_low, vsync_active_low, blue2,
    input wire secam, pal, fsc443, lines625_pin,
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

`ifdef separator
  wire locked;  // parts/separator.vh has the block
`else
  wire [9:0] cvout;
  wire [27:0] outputs;
  wire [3:0] level = outputs[11:8];
  wire character, border, blank, key, halftone, locked;
  assign {locked, halftone, key, blank, border, character} = outputs[5:0];
  wire sda_oe = outputs[16], cpdt = outputs[18], cpdt_oe = outputs[19];

`ifdef lc74725
  localparam integer CHIP = 74725, ROWS = 10, CODE_BITS = 6, CELL_BITS = 7, SYSRST_BIT = 0;
`elsif lc74760
  localparam integer CHIP = 74760, ROWS = 12, CODE_BITS = 7, CELL_BITS = 9, SYSRST_BIT = 3;
`else
  localparam integer CHIP = 74775, ROWS = 12, CODE_BITS = 7, CELL_BITS = 8, SYSRST_BIT = 0;
`endif

  lc747_chip #(.CHIP(CHIP), .CLK_HZ(CLK_HZ)) chip (
      .clk(clk), .por(por), .cs_n(cs_n), .sclk(sclk), .sin(sin), .rst_n(rst_n), .cvin(cvin),
      .synin(synin), .font_we(font_we), .font_addr(font_addr), .font_data(font_data), .cvcr(cvcr),
      .lc_step(lc_step), .sync_level(sync_level), .cs2_n(cs2_n), .sepin(sepin),
      .cpdt_open_drain(cpdt_open_drain), .secam(secam), .lines625(lines625_pin), .pal(pal),
      .fsc443(fsc443), .hsync_active_low(hsync_active_low), .vsync_active_low(vsync_active_low),
      .mute_n(mute_n), .scl(scl), .blue2(blue2), .cvout(cvout),
      .sda(sda), .outputs(outputs)
  );
`endif

  // Ticks since power was applied. It stops at 15.
  reg [3:0] age = 4'd0;
  always @(posedge clk) age <= age + (age != 4'd15);

  `include `PROOF
endmodule
