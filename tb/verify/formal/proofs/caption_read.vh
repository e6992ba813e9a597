// SPDX-License-Identifier: MIT
// While CS2 is low, CPDT gives the pair that was there as it fell, a bit for each clock and then
// zeros, whatever the slicer finds meanwhile.
`include "parts/free_pins.vh"

`TAP([15:0], buffer, \chip.part.core.caption.buffer )
`TAP(, reset, \chip.part.core.host.reset )

// The pins as the core sees them, two ticks late.
reg [1:0] cs2_late;
reg [2:0] sclk_late;
wire selected = !cs2_late[1];

reg [15:0] pair;  // the bits of it that the host has not had
reg selected_was, sampled, undisturbed, wanted, open_drain_was;
always @(posedge clk) begin
  cs2_late       <= {cs2_late[0], cs2_n || por};
  sclk_late      <= {sclk_late[1:0], sclk || por};
  selected_was   <= selected;
  open_drain_was <= cpdt_open_drain;
  sampled        <= selected && (sampled || sclk_late[2:1] == 2'b01);
  undisturbed    <= !reset && (undisturbed || !selected_was);
  wanted         <= selected_was ? pair[0] : buffer[0];

  if (!selected_was) pair <= buffer;
  else if (sampled && sclk_late[2:1] == 2'b10) pair <= pair >> 1;
end

always @*
  if (awake) begin
    if (!selected_was) released_between_reads: assert (cpdt && !cpdt_oe);
    else if (undisturbed)
      pair_is_frozen: assert (cpdt == wanted && cpdt_oe == !(open_drain_was && wanted));
  end
