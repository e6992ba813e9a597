// SPDX-License-Identifier: MIT
// The data slicer's bytes are at least four ticks apart. Each borrows the results' read port for a
// tick, so this is what leaves the I2C slave time to fetch its bit.
`include "parts/free_pins.vh"

`TAP(, byte_done, \chip.part.core.services.byte_done )

reg [2:0] bytes_past;
always @(posedge clk) bytes_past <= {bytes_past[1:0], byte_done && awake};

always @* if (awake && byte_done) bytes_are_apart: assert (bytes_past == 3'd0);
