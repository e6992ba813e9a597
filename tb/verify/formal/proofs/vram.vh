// SPDX-License-Identifier: MIT
// A character lands in the cell that the pins addressed and in no other. So one sent to an address
// off the screen changes no cell on it.
`include "parts/free_pins.vh"
`include "parts/host_rules.vh"
`include "parts/vram_cell.vh"

`TAP(, erase, \chip.part.core.host.vram.erase )
`TAP(, erasing, \chip.part.core.host.vram.erasing )

`ifdef lc74760
wire [CELL_BITS-1:0] written = {stored[1:0], the_byte[6:0]};
`else
wire [CELL_BITS-1:0] written = {the_byte[7], the_byte[CODE_BITS-1:0]};
`endif

reg [CELL_BITS-1:0] content_was, written_was;
reg addressed_was, erasing_was;
always @(posedge clk) begin
  content_was   <= content;
  written_was   <= written;
  addressed_was <= is_character && {V, H} == address && !erasing;
  erasing_was   <= erasing || por;
end

always @*
  if (awake) begin
    lemma_cursor: assert (recovered && {row, column} == {V, H});
    only_ramers_erases: assert (erase == is_ramers);
    if (on_screen && age > 4'd8) begin
      if (addressed_was) character_lands: assert (content == written_was);
      else no_stray_write: assert (content == content_was || (erasing_was && content == ERASED));
    end
  end
