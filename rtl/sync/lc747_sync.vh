// SPDX-License-Identifier: MIT
// The separator's constants that more than one block needs. Include it after lc747_time.vh.

// Midway between the two standards' lines, in ticks.
localparam integer MID = ({20'd0, line_ticks(1'b0)} + {20'd0, line_ticks(1'b1)}) / 2;

// From an edge of sync at the pin to that edge in csync, in ticks.
localparam [11:0] LAG = ticks(523) + 12'd4;
