// SPDX-License-Identifier: MIT
// One tick of CS high recovers the serial port from any state at all: there is no por here.
assign por = 1'b0;
assign {scl, sda} = {any_scl, any_sda};
`include "parts/serial_pins.vh"
`include "parts/host_rules.vh"
`include "parts/fields.vh"

`TAP(, byte_done, \chip.part.core.host.serial.byte_done )
`TAP(, reset, \chip.part.core.host.reset )

reg first_was = 1'b0, second_was = 1'b0;
reg [6:0] last_byte_in;
always @(posedge clk) begin
  first_was    <= recovered && is_first && !is_sysrst;
  second_was   <= recovered && is_second;
  last_byte_in <= the_byte[6:0];
end

wire has_register = stored[7:4] >= 4'hA && stored[7:4] <= 4'hE;
wire [2:0] place = 4'hE - stored[7:4];  // in `fields`
wire [10:0] register = fields[11*place+:11], kept = STORED[11*place+:11];

always @* begin
  if (recovered) begin
    bytes_are_framed: assert (byte_done == byte_comes && (!byte_comes || data == the_byte));
    command_follows_pins: assert (command == stored && reset == (soft_reset || !pins_4[0]));
  end
  if (has_register && first_was)
    first_byte_lands: assert (register[10:7] == (last_byte_in[3:0] & kept[10:7]));
  if (has_register && second_was)
    second_byte_lands: assert (register[6:0] == (last_byte_in & kept[6:0]));
end
