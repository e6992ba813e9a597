// SPDX-License-Identifier: MIT
// Within the datasheets' 500 us of the last RAMERS, the erase is over and has missed no cell.
`include "parts/free_pins.vh"
`include "parts/vram_cell.vh"

`TAP(, erase, \core.host.vram.erase )
`TAP(, erasing, \core.host.vram.erasing )
`TAP([8:0], erase_address, \core.host.vram.erase_address )

localparam integer PACE = ticks(480000) / (32 * ROWS);
localparam [15:0] LIMIT = ticks_within(500000) - 4;  // `erase` is four ticks behind the pins
`TAP([$clog2(PACE)-1:0], pace, \core.host.vram.pace )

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
      lemma_bounds: assert (pace < PACE && erase_address < 32 * ROWS);
      lemma_time: assert (elapsed == erase_address * PACE + pace);
      if (address < erase_address) lemma_so_far: assert (content == ERASED);
    end
  end
