// SPDX-License-Identifier: MIT
// Nothing is keyed into sync or burst, whatever the text and the registers say.
`include "parts/free_pins.vh"
`include "parts/generator_rules.vh"

`TAP(, internal, \chip.part.core.raster.internal )
`TAP(, genlock, \chip.part.core.raster.genlock )
`TAP(, mute, \chip.part.core.keyer.mute )
`TAP([11:0], external_x, \chip.part.core.external_x )
`TAP([8:0], external_line, \chip.part.core.external_line )

// In every standard, sync and burst are over 9 us into a line, and field sync by line 17.
function outside_picture(input [11:0] beam_x, input [8:0] beam_line);
  outside_picture = beam_x < ticks(9000) || beam_line < 9'd17;
endfunction

wire in_sync = internal && sync_tip && !mute;
wire in_blanking = internal && outside_picture(x, line);
wire in_their_blanking = !internal && outside_picture(external_x, external_line);
wire untouched = in_their_blanking && !genlock && !mute;

// The pins come through four registers.
reg [15:0] past;
always @(posedge clk) past <= {past[11:0], in_sync, in_blanking, in_their_blanking, untouched};
wire was_sync, was_blanking, was_their_blanking, was_untouched;
assign {was_sync, was_blanking, was_their_blanking, was_untouched} = past[15:12];

wire no_text = !character && !border && !blank && !halftone && level <= `LC747_LEVEL_BURST;

always @*
  if (age >= 4'd12) begin
    if (was_sync) sync_is_whole: assert (no_text && level == `LC747_LEVEL_SYNC);
    if (was_blanking) no_text_in_burst: assert (no_text);
    if (was_their_blanking) no_text_in_their_burst: assert (no_text);
    if (was_untouched) their_sync_passes: assert (!key);
  end
