// SPDX-License-Identifier: MIT
// The board design on the iCEBreaker. This file has the project's only vendor primitive.
`default_nettype none
module icebreaker (
    input  wire clk_12mhz,
    input  wire button_n,
    output wire led_red_n,    // lit while loading
    output wire led_green_n,  // lit while locked to the video input
    input  wire uart_rx,
    output wire uart_tx,

    output wire [7:0] dac,  // PMOD 1A

    input  wire cs_n,  // PMOD 1B
    input  wire sclk,
    input  wire sin,
    input  wire rst_n,
    input  wire data_select,
    inout  wire data,
    input  wire sync_n,
    output wire key,

    output wire [2:0] status,  // PMOD 2
    inout  wire [3:0] option,
    output wire       loading
);
  // 12 MHz * (DIVF + 1) / 2^DIVQ = 27 MHz
  wire clk, steady;
  SB_PLL40_PAD #(
      .FEEDBACK_PATH("SIMPLE"),
      .DIVR         (4'd0),
      .DIVF         (7'd71),
      .DIVQ         (3'd5),
      .FILTER_RANGE (3'd1)
  ) pll (
      .PACKAGEPIN  (clk_12mhz),
      .RESETB      (1'b1),
      .BYPASS      (1'b0),
      .PLLOUTGLOBAL(clk),
      .LOCK        (steady)
  );

  wire [4:0] pad_out, pad_oe;
  assign data = pad_oe[4] ? pad_out[4] : 1'bz;
  genvar i;
  generate
    for (i = 0; i < 4; i = i + 1) begin : option_pad
      assign option[i] = pad_oe[i] ? pad_out[i] : 1'bz;
    end
  endgenerate

  wire locked;
  lc747_board board (
      .clk        (clk),
      .run        (steady && button_n),
      .loading    (loading),
      .uart_rx    (uart_rx),
      .uart_tx    (uart_tx),
      .sync_n     (sync_n),
      .dac        (dac),
      .key        (key),
      .locked     (locked),
      .cs_n       (cs_n),
      .sclk       (sclk),
      .sin        (sin),
      .rst_n      (rst_n),
      .data_select(data_select),
      .data_in    (data),
      .data_out   (pad_out[4]),
      .data_oe    (pad_oe[4]),
      .status     (status),
      .option_in  (option),
      .option_out (pad_out[3:0]),
      .option_oe  (pad_oe[3:0])
  );

  assign led_red_n   = !loading;
  assign led_green_n = !locked;
endmodule
`default_nettype wire
