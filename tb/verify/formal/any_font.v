// SPDX-License-Identifier: MIT
// Stands in for the font ROM: it gives any dots in any tick, so the proofs hold for every font.
module lc747_font_rom #(
    parameter integer WIDTH = 12, HEIGHT = 18, CODE_BITS = 7
) (
    input wire clk, por, font_we, read,
    input wire [CODE_BITS+$clog2(HEIGHT)-1:0] font_addr,
    input wire [WIDTH-1:0] font_data,
    input wire [CODE_BITS-1:0] code,
    input wire [$clog2(HEIGHT)-1:0] line,
    output wire [WIDTH-1:0] dots
);
  assign dots = $anyseq(WIDTH);
endmodule
