// SPDX-License-Identifier: MIT
// Within the datasheets' 500 us of the last RAMERS, the erase is over and has missed no cell.
`include "parts/free_pins.vh"
`include "parts/vram_cell.vh"

`TAP(, erase, \chip.part.core.host.vram.erase )
`TAP(, erasing, \chip.part.core.host.vram.erasing )
`TAP([8:0], erase_address, \chip.part.core.host.vram.erase_address )

localparam integer ERASE_INTERVAL = ticks(480000) / (32 * ROWS);
localparam [15:0] LIMIT = ticks_within(500000) - 4;  // `erase` is four ticks behind the pins
`TAP([$clog2(ERASE_INTERVAL)-1:0], erase_timer, \chip.part.core.host.vram.erase_timer )

reg [15:0] elapsed;  // since RAMERS; it stops at LIMIT
reg erasing_was;
always @(posedge clk) begin
  elapsed     <= por ? LIMIT : erase ? 16'd0 : elapsed + (elapsed < LIMIT);
  erasing_was <= erasing && awake;
end

always @*
  if (awake) begin
    if (elapsed >= LIMIT) ends_in_time: assert (!erasing);
    if (erasing_was && !erasing && on_screen) misses_no_cell: assert (content == ERASED);
    if (elapsed == 16'd0) starts_at_once: assert (erasing);

    if (erasing) begin
      lemma_bounds: assert (erase_timer < ERASE_INTERVAL && erase_address < 32 * ROWS);
      lemma_time: assert (elapsed == erase_address * ERASE_INTERVAL + erase_timer);
      if (address < erase_address) lemma_so_far: assert (content == ERASED);
    end
  end
