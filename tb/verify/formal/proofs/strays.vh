// SPDX-License-Identifier: MIT
// Until the line loop is tracking, a cycle's first pulse is never ignored, and the third stray in a
// row moves the oscillator. That is a cut, after which pull_in.vh takes over.
`include "parts/separator.vh"
assign options = $anyseq(5);

`TAP(, restart, \separator.restart )
`TAP(, pulse, \separator.pulse )
`TAP(, pulse_seen, \separator.pulse_seen )
`TAP(, measure, \separator.measure )
`TAP(, hit, \separator.hit )
`TAP(, stray, \separator.stray )
`TAP(, jump, \separator.jump )
`TAP(, cut, \separator.cut )
`TAP(, edge_seen, \separator.edge_seen )
`TAP(, steady, \separator.steady )
`TAP([1:0], stray_count, \separator.detector.stray_count )

reg restarted = 1'b0;
reg [1:0] strays = 2'd0;  // in a row; stops at 2
wire acquiring = restarted && !tracking;
always @(posedge clk) begin
  restarted <= restart || acquiring;
  if (!acquiring || restart || measure || hit || jump) strays <= 2'd0;
  else if (stray && strays != 2'd2) strays <= strays + 2'd1;
end

always @*
  if (acquiring) begin
    if (pulse && !pulse_seen && !rollover) first_pulse_counts: assert (measure || hit || stray);
    if (stray && strays == 2'd2) third_stray_cuts: assert (jump && cut);

    lemma_strays: assert (strays <= stray_count && !edge_seen && !steady);
  end
