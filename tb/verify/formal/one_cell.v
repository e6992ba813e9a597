// SPDX-License-Identifier: MIT
// Stands in for each memory. One word, at any address, is stored; any other reads as any value.
// That allows all that the real memory does, whatever it holds, and proves a rule for every word.
(* techmap_celltype = "$mem_v2" *)
module one_cell (RD_CLK, RD_EN, RD_ARST, RD_SRST, RD_ADDR, RD_DATA, WR_CLK, WR_EN, WR_ADDR, WR_DATA);
  parameter MEMID = "", SIZE = 1, OFFSET = 0, ABITS = 1, WIDTH = 1, INIT = 0;
  parameter RD_PORTS = 1, RD_CLK_ENABLE = 0, RD_CLK_POLARITY = 0, RD_TRANSPARENCY_MASK = 0;
  parameter RD_COLLISION_X_MASK = 0, RD_WIDE_CONTINUATION = 0, RD_CE_OVER_SRST = 0;
  parameter RD_ARST_VALUE = 0, RD_SRST_VALUE = 0, RD_INIT_VALUE = 0;
  parameter WR_PORTS = 1, WR_CLK_ENABLE = 0, WR_CLK_POLARITY = 0, WR_PRIORITY_MASK = 0;
  parameter WR_WIDE_CONTINUATION = 0;

  input wire RD_CLK, RD_EN, RD_ARST, RD_SRST, WR_CLK;
  input wire [ABITS-1:0] RD_ADDR, WR_ADDR;
  input wire [WIDTH-1:0] WR_EN, WR_DATA;
  output wire [WIDTH-1:0] RD_DATA;

  wire _TECHMAP_FAIL_ = RD_PORTS != 1 || WR_PORTS != 1 || RD_CLK_ENABLE || !WR_CLK_ENABLE;

  (* keep *) reg [ABITS-1:0] watched;  // it powers up as any address, and stays
  (* keep *) reg [WIDTH-1:0] kept;
  wire [WIDTH-1:0] other = $anyseq(WIDTH);

  always @(posedge WR_CLK) watched <= watched;
  always @(posedge WR_CLK) if (WR_ADDR == watched) kept <= WR_DATA & WR_EN | kept & ~WR_EN;

  assign RD_DATA = RD_ADDR == watched ? kept : other;
endmodule
