// SPDX-License-Identifier: MIT
// A search keeps the slice level 16 codes or more above the lowest video. Once the video has been
// that low for 32 ticks, the level is at most 48 codes above it. A `recentre` ends the claim.
`include "parts/separator.vh"
assign options = $anyseq(5);

localparam integer MARGIN = (48 * W) >> S, FLAT = 32;

// The filtered video is anything at or above a tip, which is any level that leaves room for sync.
reg [10:0] any_tip;
always @(posedge clk) any_tip <= any_tip;
wire [10:0] tip = any_tip < 2047 - MARGIN ? any_tip : 11'd0;
wire [10:0] any_video = $anyseq(11);
`PLAY([10:0], video, \separator.slice.video )
`ifdef AT_TIP  // leads the search for a planted bug
assign video = tip;
`else
assign video = any_video < tip ? tip : any_video;
`endif

`TAP(, restart, \separator.restart )
`TAP(, searching, \separator.searching )
`TAP(, recentre, \separator.recentre )
`TAP(, learn, \separator.slice.learn )
`TAP(, blind, \separator.slice.blind )
`TAP(signed [11:0], diff, \separator.slice.diff )
`TAP([13:0], slice_level, \separator.slice.slice_level )

reg undisturbed = 1'b0, restarted = 1'b0;
reg [5:0] flat = 6'd0;  // ticks in a row at the tip; it stays at FLAT
wire in_search = undisturbed && searching;
always @(posedge clk) begin
  restarted   <= restart;
  undisturbed <= restart || (in_search && !recentre);
  flat        <= !in_search ? 6'd0 : flat == FLAT ? FLAT : video == tip ? flat + 6'd1 : 6'd0;
end

// The level above the tip, in eighths of a step. Each tick at the tip but the first two takes an
// eighth off it.
wire signed [14:0] height = {1'b0, slice_level} - {1'b0, tip, 3'd0};
function integer ceiling(input integer count);
  integer i;
  begin
    ceiling = 16383;
    for (i = 2; i < count; i = i + 1) ceiling = ceiling - ceiling / 8;
  end
endfunction
reg signed [14:0] highest;
integer n;
always @* begin
  highest = 16383;
  for (n = 0; n <= FLAT; n = n + 1) if (flat == n) highest = ceiling(n);
end
wire settled = height < 8 * (MARGIN + 1);

always @*
  if (in_search) begin
    level_clears_the_tip: assert (height >= 3 * MARGIN);
    if (flat == FLAT) level_finds_the_tip: assert (settled);

    lemma_blind: assert (blind);
    if (restarted) lemma_top: assert (slice_level == 16376 && !learn && flat == 6'd0);
    else lemma_step: assert (-4 * diff <= height && (diff >= -MARGIN || height >= 6 * MARGIN));
    if (learn)
      lemma_room: assert (height >= 4 * MARGIN && diff + $signed({1'b0, slice_level}) < 16384);
    lemma_sinks: assert (settled || height <= highest);
    if (flat == FLAT) lemma_rests: assert (!learn && diff >= -MARGIN);
  end
