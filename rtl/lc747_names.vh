// SPDX-License-Identifier: MIT
// Names for the values that pass between blocks.
`ifndef LC747_NAMES_VH
`define LC747_NAMES_VH

// The `level` output: the source of cvout.
`define LC747_LEVEL_VIDEO      4'd0
`define LC747_LEVEL_SYNC       4'd1
`define LC747_LEVEL_PEDESTAL   4'd2
`define LC747_LEVEL_BURST      4'd3
`define LC747_LEVEL_BACKGROUND 4'd4
`define LC747_LEVEL_BORDER0    4'd5
`define LC747_LEVEL_BORDER1    4'd6
`define LC747_LEVEL_CHARACTER0 4'd7
`define LC747_LEVEL_CHARACTER1 4'd8

// What is keyed besides the characters, as BLK encodes it.
`define LC747_BLANKING_OFF       2'd0
`define LC747_BLANKING_CHARACTER 2'd1
`define LC747_BLANKING_BORDER    2'd2
`define LC747_BLANKING_FILL      2'd3

// Colours, as PH encodes them.
`define LC747_CYAN      3'd0
`define LC747_YELLOW    3'd1
`define LC747_RED       3'd2
`define LC747_BLUE      3'd3
`define LC747_CYAN_BLUE 3'd4
`define LC747_GREEN     3'd5
`define LC747_ORANGE    3'd6
`define LC747_MAGENTA   3'd7

// Colour subcarriers, and their frequencies in Hz.
`define LC747_FSC_NTSC  2'd0
`define LC747_FSC_PAL_M 2'd1
`define LC747_FSC_PAL_N 2'd2
`define LC747_FSC_443   2'd3
`define LC747_HZ_NTSC  3579545
`define LC747_HZ_PAL_M 3575611
`define LC747_HZ_PAL_N 3582056
`define LC747_HZ_443   4433619

`endif
