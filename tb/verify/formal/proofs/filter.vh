// SPDX-License-Identifier: MIT
// Once its ring has gone round, the slicer's filter gives the sum of the last W samples.
`include "parts/separator.vh"
assign options = $anyseq(5);

localparam integer RING_BITS = $clog2(W), RING = 1 << RING_BITS;
`TAP([10+S:0], sum, \separator.slice.filter.sum )
`TAP([10+S:0], total, \separator.slice.filter.total )
`TAP([10+S:0], oldest, \separator.slice.filter.oldest )
`TAP(, full, \separator.slice.filter.full )
`TAP([RING_BITS-1:0], head, \separator.slice.filter.head )
`TAP([RING_BITS-1:0], watched, \separator.slice.filter.ring.watched )
`TAP([10+S:0], kept, \separator.slice.filter.ring.kept )

// One window is added up. It may begin in any tick, as the watched word may be any.
reg [7:0] elapsed = 8'd0, taken = 8'd0;
reg [10+S:0] wanted = 0;
wire chosen = $anyseq(1);
wire taking = taken != 8'd0 || (chosen && elapsed == RING && head == watched);
always @(posedge clk) begin
  elapsed <= elapsed + (elapsed != RING);
  if (taking && taken <= W + 1) taken <= taken + 8'd1;
  if (taking && taken < W) wanted <= wanted + synin;
end

wire [RING_BITS-1:0] until_full = W - 1 - head, moved = head - watched;
wire [10+S:0] so_far = kept + wanted;

always @* begin
  if (taken == W + 1) sum_is_the_windows: assert (sum == wanted);

  lemma_full: assert (full || elapsed + until_full < RING);
  lemma_begun: assert (taken == 8'd0 ? wanted == 0 : full);
  if (taken != 8'd0 && taken <= W) lemma_total: assert (moved == taken % RING && total == so_far);
  if (taken == W) lemma_oldest: assert (oldest == kept);
end
