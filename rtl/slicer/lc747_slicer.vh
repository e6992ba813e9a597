// SPDX-License-Identifier: MIT
// Names for the values that pass between the blocks of the LC74775's data slicer.
`ifndef LC747_SLICER_NAMES_VH
`define LC747_SLICER_NAMES_VH

// How far the slicer is through a line.
`define LC747_STAGE_IDLE   3'd0
`define LC747_STAGE_PORCH  3'd1
`define LC747_STAGE_WAIT   3'd2
`define LC747_STAGE_SEARCH 3'd3
`define LC747_STAGE_DATA   3'd4
`define LC747_STAGE_DONE   3'd5

// How a line is modulated.
`define LC747_SERVICE_TELETEXT 2'd0
`define LC747_SERVICE_VPS      2'd1
`define LC747_SERVICE_WSS      2'd2

// What a line is taken as. Each format has the number of the VPM that asks for it alone.
`define LC747_FORMAT_VPS     4'd0
`define LC747_FORMAT_PDC     4'd1
`define LC747_FORMAT_UDT     4'd3
`define LC747_FORMAT_HEADER1 4'd4
`define LC747_FORMAT_HEADER2 4'd5
`define LC747_FORMAT_HEADER3 4'd6
`define LC747_FORMAT_HEADER4 4'd7
`define LC747_FORMAT_STATUS1 4'd8
`define LC747_FORMAT_STATUS2 4'd9
`define LC747_FORMAT_STATUS3 4'd10
`define LC747_FORMAT_STATUS4 4'd11
`define LC747_FORMAT_WSS     4'd12

// The other values of VPM: the automatic modes.
`define LC747_VPM_PREFER_PDC 4'd2
`define LC747_VPM_PREFER_VPS 4'd13
`define LC747_VPM_LATEST     4'd14
`define LC747_VPM_FIRST      4'd15

// What a format does with a byte.
`define LC747_ROLE_IGNORED 2'd0
`define LC747_ROLE_ADDRESS 2'd1
`define LC747_ROLE_UNUSED  2'd2
`define LC747_ROLE_WANTED  2'd3

// How a byte is checked.
`define LC747_CHECK_NONE    2'd0
`define LC747_CHECK_BIPHASE 2'd1
`define LC747_CHECK_PARITY  2'd2
`define LC747_CHECK_HAMMING 2'd3

`endif
