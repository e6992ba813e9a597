// SPDX-License-Identifier: MIT
// The one cell of VRAM that is watched: any of the 512.
`TAP([8:0], address, \chip.part.core.host.vram.cells.watched )
`TAP([CELL_BITS-1:0], content, \chip.part.core.host.vram.cells.kept )
localparam [CELL_BITS-1:0] ERASED = (1 << CODE_BITS) - 1;
wire on_screen = address[8:5] < ROWS && address[4:0] < 5'd24;
