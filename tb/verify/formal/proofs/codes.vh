// SPDX-License-Identifier: MIT
// What `level` and `key` say is what cvout does: our sync has the datasheet's voltage, and the
// input picture passes unchanged. This one reads nothing but pins.
`include "parts/free_pins.vh"

// The datasheets' sync levels, in mV.
`ifdef lc74725
wire [11:0] SYNC_MV = sync_level[0] ? 12'd810 : 12'd1010;
`elsif lc74760
wire [11:0] SYNC_MV = 12'd1000;
`else
wire [11:0] SYNC_MV = sync_level[1] ? 12'd1400 : sync_level[0] ? 12'd800 : 12'd1000;
`endif

// The pins come through four registers.
reg [39:0] sync_codes, cvins;
wire [11:0] rounded_mv = SYNC_MV + 12'd2;
always @(posedge clk) {sync_codes, cvins} <= {sync_codes[29:0], rounded_mv[11:2], cvins[29:0], cvin};

reg [3:0] chroma_came;
always @(posedge clk) chroma_came <= {chroma_came[2:0], cvcr != 10'd512};

always @*
  if (age >= 4'd12) begin
    if (!chroma_came[3]) key_follows_level: assert (key == (level != `LC747_LEVEL_VIDEO));
    if (level == `LC747_LEVEL_SYNC) sync_voltage: assert (cvout == sync_codes[39:30]);
    if (!key) video_passes: assert (cvout == cvins[39:30]);
  end
