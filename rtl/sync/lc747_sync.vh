// SPDX-License-Identifier: MIT
// The separator's constants, as docs/spec/separator.md has them. Include it after lc747_time.vh.

// verilator lint_off UNUSED
// The slicer's filter sums W samples and drops S bits, so a code of video is W >> S steps of `diff`.
localparam integer W = {20'd0, ticks(1120)};
localparam integer S = W <= 32 ? 4 : W <= 64 ? 5 : 6;

localparam integer B = CLK_HZ > 44000000 ? 2 : 1;  // scales the line loop's ranges

// These are in ticks.
localparam [11:0] QUALIFY = ticks(1500);  // anything shorter is a spike
localparam [11:0] LAG = ticks(523) + 12'd4;  // from an edge of sync at the pin to that in csync
localparam integer NOMINAL = ({20'd0, line_ticks(1'b0)} + {20'd0, line_ticks(1'b1)}) / 2;  // a line
// verilator lint_on UNUSED
