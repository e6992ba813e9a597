// SPDX-License-Identifier: MIT
// What is true of every core at 27 MHz from power-on, but lies too deep for the prover to find.
// draw.sh proves it by induction, and the proofs of equivalence may then assume it.
`default_nettype none
module invariants (
    // Each is the wire of this name in `separator`, with a dot for the first underscore.
    input wire        [11:0] oscillator_x,
    input wire signed [11:0] oscillator_count,
    input wire               oscillator_before_start,
    input wire               oscillator_at_start,
    input wire               oscillator_rollover,
    input wire signed [ 9:0] oscillator_stretch,
    input wire               detector_pulse_seen,
    input wire               detector_measuring,

    output wire holds
);
  localparam integer START = -60, ROLLOVER = 1291;

  // x never wraps, as a line has at most one jump and one measure before its rollover.
  wire signed [13:0] lead = $signed({2'd0, oscillator_x}) - oscillator_count;
  wire early = oscillator_count >= -600 && oscillator_count <= START && lead <= 3500;
  wire late = oscillator_count > START && oscillator_count <= ROLLOVER
              && lead <= (!detector_pulse_seen ? 64 : detector_measuring ? 1400 : 1600);

  assign holds = (oscillator_before_start ? early : late)
                 && oscillator_at_start == (oscillator_count == START)
                 && oscillator_rollover == (oscillator_count == ROLLOVER)
                 && oscillator_stretch >= -144 && oscillator_stretch < 144;
endmodule
`default_nettype wire
