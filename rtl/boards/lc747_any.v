// SPDX-License-Identifier: MIT
// Any one of the three cores, with its straps tied, behind one set of pins.
//
//   Pin           LC74725   LC74760    LC74775
//   data_select   cs2_n                scl
//   data          cpdt                 sda
//   status[0]     syncjdg   syncdet    syncjdg
//   status[1]     sepout    hsyncout   sepout
//   status[2]     ln21      vsyncout   chablk is 2
//   option[0]     sepin     secam      mute_n
//   option[1]               lines625   chablk is 1 or 2
//   option[2]               pal
//   option[3]               fsc443
`default_nettype none
module lc747_any #(
    parameter integer CHIP             = 74775,     // 74725, 74760 or 74775
    parameter integer CLK_HZ           = 27000000,
    parameter integer LC_HZ            = 6750000,   // the LC oscillator
    parameter integer SYNC_LEVEL       = 0,         // this and the rest are the cores' straps
    parameter integer BLUE2            = 0,
    parameter integer HSYNC_ACTIVE_LOW = 0,
    parameter integer VSYNC_ACTIVE_LOW = 0,
    parameter integer CPDT_OPEN_DRAIN  = 0
) (
    input wire clk,
    input wire por,

    input wire       cs_n,
    input wire       sclk,
    input wire       sin,
    input wire       rst_n,
    input wire       data_select,
    input wire       data_in,
    input wire [3:0] option_in,

    input wire [9:0] cvin,
    input wire [9:0] synin,
    input wire [9:0] cvcr,

    input wire        font_we,
    input wire [11:0] font_addr,
    input wire [11:0] font_data,

    output wire [9:0] cvout,
    output wire [3:0] level,
    output wire [3:0] dots,    // {halftone, blank, border, character}
    output wire       key,
    output wire       locked,
    output wire [1:0] pump,    // {cpout_oe, cpout}

    output wire [2:0] status,
    output wire       data_out,
    output wire       data_oe,
    output wire [3:0] option_out,
    output wire [3:0] option_oe
);
  `include "lc747_time.vh"

  `define LC747_SHARED_PORTS \
      .clk(clk), .por(por), .sclk(sclk), .sin(sin), .rst_n(rst_n), .cvin(cvin), .synin(synin), \
      .font_we(font_we), .cvout(cvout), .level(level), .character(dots[0]), .border(dots[1]), \
      .blank(dots[2]), .halftone(dots[3]), .key(key), .locked(locked)

  localparam integer LC_STEP = step(LC_HZ, 16);

  // Each part leaves some of these alone.
  wire unused = &{
    data_select, data_in, option_in, cvcr, font_addr, font_data, LC_STEP, SYNC_LEVEL, BLUE2,
    HSYNC_ACTIVE_LOW, VSYNC_ACTIVE_LOW, CPDT_OPEN_DRAIN
  };

  generate
    if (CHIP == 74725) begin : small_part
      lc74725 #(
          .CLK_HZ(CLK_HZ)
      ) core (
          `LC747_SHARED_PORTS,
          .cs1_n          (cs_n),
          .font_addr      (font_addr[8:0]),
          .font_data      (font_data[7:0]),
          .lc_step        (LC_STEP[14:0]),
          .sync_level     (SYNC_LEVEL[0]),
          .cpdt_open_drain(CPDT_OPEN_DRAIN[0]),
          .cs2_n          (data_select),
          .cpdt           (data_out),
          .cpdt_oe        (data_oe),
          .sepin          (option_in[0]),
          .syncjdg        (status[0]),
          .sepout         (status[1]),
          .ln21           (status[2])
      );
      assign {pump, option_out, option_oe} = 10'd0;
    end else if (CHIP == 74760) begin : multistandard_part
      wire mode_oe;
      lc74760 #(
          .CLK_HZ(CLK_HZ)
      ) core (
          `LC747_SHARED_PORTS,
          .cs_n            (cs_n),
          .font_addr       (font_addr),
          .font_data       (font_data),
          .cvcr            (cvcr),
          .hsync_active_low(HSYNC_ACTIVE_LOW[0]),
          .vsync_active_low(VSYNC_ACTIVE_LOW[0]),
          .syncdet         (status[0]),
          .hsyncout        (status[1]),
          .vsyncout        (status[2]),
          .secam           (option_in[0]),
          .lines625        (option_in[1]),
          .pal             (option_in[2]),
          .fsc443          (option_in[3]),
          .secam_out       (option_out[0]),
          .lines625_out    (option_out[1]),
          .pal_out         (option_out[2]),
          .fsc443_out      (option_out[3]),
          .mode_oe         (mode_oe)
      );
      assign option_oe = {4{mode_oe}};
      assign {pump, data_out, data_oe} = 4'd0;
    end else begin : data_part
      wire [1:0] chablk;
      lc74775 #(
          .CLK_HZ(CLK_HZ)
      ) core (
          `LC747_SHARED_PORTS,
          .cs_n      (cs_n),
          .font_addr (font_addr),
          .font_data (font_data),
          .cvcr      (cvcr),
          .lc_step   (LC_STEP[14:0]),
          .sync_level(SYNC_LEVEL[1:0]),
          .blue2     (BLUE2[0]),
          .scl       (data_select),
          .sda       (data_in),
          .sda_oe    (data_oe),
          .mute_n    (option_in[0]),
          .syncjdg   (status[0]),
          .sepout    (status[1]),
          .chablk    (chablk),
          .cpout     (pump[0]),
          .cpout_oe  (pump[1])
      );
      assign status[2]  = chablk[1];
      assign option_out = {2'd0, |chablk, 1'b0};
      assign option_oe  = 4'b0010;
      assign data_out   = 1'b0;
    end
  endgenerate
  `undef LC747_SHARED_PORTS
endmodule
`default_nettype wire
