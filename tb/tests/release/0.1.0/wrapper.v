// Your design as an lc74725, for `lc747 dut`. Keep this module's name, parameter and ports.
// The manual's spec/cores.md describes them. Inputs that you do not need may stay open.
module lc74725 #(
    parameter integer CLK_HZ = 27000000
) (
    input  wire        clk,
    input  wire        por,        // power-on reset: set synchronisers to idle too
    input  wire        cs1_n,      // low during a transfer
    input  wire        sclk,       // a bit is taken as it rises
    input  wire        sin,        // the bit, LSB first
    input  wire        rst_n,      // clears the registers
    input  wire [ 9:0] cvin,       // video, 4 mV a step
    input  wire [ 9:0] synin,      // video for the sync separator
    input  wire        cs2_n,
    input  wire        sepin,
    input  wire [14:0] lc_step,    // the LC oscillator, in 65536ths of CLK_HZ
    input  wire        sync_level,
    input  wire        cpdt_open_drain,
    input  wire        font_we,    // during por, with --font or --load-font
    input  wire [ 8:0] font_addr,  // {code, line}
    input  wire [ 7:0] font_data,  // the leftmost dot on top

    output wire [ 9:0] cvout,
    output wire        character,
    output wire        border,
    output wire        blank,
    output wire        key,
    output wire        halftone,
    output wire        locked,
    output wire [ 3:0] level,
    output wire        sepout,
    output wire        syncjdg,
    output wire        ln21,
    output wire        cpdt,
    output wire        cpdt_oe
);
  // Put your design here. Remove the line of each output that it drives, and name
  // those outputs in --outputs.

  assign cvout = 10'd0;
  assign character = 1'd0;
  assign border = 1'd0;
  assign blank = 1'd0;
  assign key = 1'd0;
  assign halftone = 1'd0;
  assign locked = 1'd0;
  assign level = 4'd0;
  assign sepout = 1'd0;
  assign syncjdg = 1'd0;
  assign ln21 = 1'd0;
  assign cpdt = 1'd0;
  assign cpdt_oe = 1'd0;
endmodule
