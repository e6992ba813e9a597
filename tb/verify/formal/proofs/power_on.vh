// SPDX-License-Identifier: MIT
// 512 ticks of por erase every cell of the screen, whatever state the core powers up in.
assign {scl, sda} = {any_scl, any_sda};
`include "parts/serial_pins.vh"
`include "parts/vram_cell.vh"

`TAP([8:0], erase_address, \chip.part.core.host.vram.erase_address )
`TAP(, por_before, \chip.part.core.host.vram.por_before )

reg [9:0] count = 10'd0;  // ticks of por so far
reg [9:0] swept = 10'd0;  // of those, the ones in which the address moved on
assign por = 1'b1;
always @(posedge clk)
  if (count < 10'd512) {count, swept} <= {count + 10'd1, swept + por_before};

wire [8:0] behind = erase_address - address - 9'd1;

always @* begin
  if (count >= 10'd512 && on_screen) screen_is_erased: assert (content == ERASED);

  if (count != 10'd0) lemma_sweeping: assert (por_before);
  if (count < 10'd512) begin
    lemma_start: assert (swept == count || (swept + 11'd1 == count && erase_address == swept));
    if (behind < swept) lemma_so_far: assert (content == ERASED);
  end
end
