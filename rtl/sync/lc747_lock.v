// SPDX-License-Identifier: MIT
// Decides when the separator's raster can be used, and when to give up and hunt for sync afresh.
`default_nettype none
module lc747_lock (
    input wire clk,
    input wire por,

    input wire turn,   // from the flywheel: one tick per line
    input wire hit,    // a pulse on time
    input wire gear,   // a pulse that measured the period
    input wire stray,  // a pulse at the wrong time
    input wire seen,   // this line has had one of those

    input wire begins,       // vertical sync begins
    input wire after_short,  // the last pulse was short
    input wire field_top,    // within 32 lines of vertical sync

    output wire restart,  // one tick: start again from nothing
    output reg  hunt,     // the line after that
    output reg  locked    // the raster is good
);
  localparam [2:0] TRUSTED = 3'd6;

  reg  [2:0] trust;  // hits in a row
  reg  [5:0] missing;  // lines since the last good pulse
  reg        found;  // the flywheel has met a pulse where it expected one

  wire       good = hit && trust == TRUSTED && after_short;

  assign restart = turn && !hunt && (missing == 6'd32 || !(found || seen));

  always @(posedge clk) begin
    if (por) hunt <= 1'b0;
    else if (turn) hunt <= restart;

    if (por || restart) begin
      trust   <= 3'd0;
      missing <= 6'd0;
      found   <= 1'b0;
      locked  <= 1'b0;
    end else begin
      if (stray || begins) trust <= 3'd0;
      else if (hit && trust != TRUSTED) trust <= trust + 3'd1;

      if (good) missing <= 6'd0;
      else if (turn) missing <= missing + 6'd1;

      found  <= found || gear || hit;
      locked <= locked || (good && field_top);
    end
  end
endmodule
`default_nettype wire
