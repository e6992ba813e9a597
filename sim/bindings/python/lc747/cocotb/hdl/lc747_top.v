// SPDX-License-Identifier: MIT
// The top for cocotb: the harness round your module lc74725, lc74760 or lc74775, as CHIP says.
`timescale 1ps / 1ps
`default_nettype none
module lc747_top #(
    parameter integer CHIP   = 74775,
    parameter integer CLK_HZ = 27000000
);
  wire clk, por, cs_n, sclk, sin, rst_n, cs2_n, sepin, scl, sda, mute_n, font_we;
  wire secam, lines625, pal, fsc443, blue2, hsync_active_low, vsync_active_low, cpdt_open_drain;
  wire [9:0] cvin, synin, cvcr, cvout;
  wire [11:0] font_addr, font_data;
  wire [14:0] lc_step;
  wire [1:0] sync_level;
  wire [27:0] outputs;

  lc747_harness #(.CHIP(CHIP), .CLK_HZ(CLK_HZ)) harness (.*);
  lc747_chip #(.CHIP(CHIP), .CLK_HZ(CLK_HZ)) chip (.*);
endmodule
`default_nettype wire
