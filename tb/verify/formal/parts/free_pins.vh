// SPDX-License-Identifier: MIT
// Power-up, then anything on the serial pins and the I2C bus.
`include "parts/power.vh"
`include "parts/serial_pins.vh"
assign {scl, sda} = {any_scl, any_sda};
