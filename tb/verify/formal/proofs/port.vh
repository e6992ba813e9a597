// SPDX-License-Identifier: MIT
// One tick of CS high recovers the serial port from any state at all: there is no por here.
assign por = 1'b0;
assign {scl, sda} = {any_scl, any_sda};
`include "parts/serial_pins.vh"
`include "parts/host_rules.vh"

`TAP(, byte_done, \core.host.serial.byte_done )
`TAP(, reset, \core.host.reset )
`TAP([10:0], command_a, \core.host.command_a )
`TAP([10:0], command_b, \core.host.command_b )
`TAP([10:0], command_c, \core.host.command_c )
`TAP([10:0], command_d, \core.host.command_d )
`TAP([10:0], command_e, \core.host.command_e )

wire [11*16-1:0] registers = {11'd0, command_e, command_d, command_c, command_b, command_a, 110'd0};

reg first_was = 1'b0, second_was = 1'b0;
reg [6:0] last_byte_in;
always @(posedge clk) begin
  first_was    <= recovered && is_first && !is_sysrst;
  second_was   <= recovered && is_second;
  last_byte_in <= the_byte[6:0];
end

wire has_register = stored[7:4] >= 4'hA && stored[7:4] <= 4'hE;
wire [10:0] register = registers[11*stored[7:4]+:11];

always @* begin
  if (recovered) begin
    bytes_are_framed: assert (byte_done == byte_comes && (!byte_comes || data == the_byte));
    command_follows_pins: assert (command == stored && reset == (held || !pins_4[0]));
  end
  if (has_register && first_was) first_byte_lands: assert (register[10:7] == last_byte_in[3:0]);
  if (has_register && second_was) second_byte_lands: assert (register[6:0] == last_byte_in);
end
