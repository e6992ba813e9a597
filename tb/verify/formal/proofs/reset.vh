// SPDX-License-Identifier: MIT
// RST low clears every register four ticks later, and so does SYSRST until CS rises. There is no
// por here, so this holds from any state.
assign por = 1'b0;
assign {scl, sda} = {any_scl, any_sda};
`include "parts/serial_pins.vh"
`include "parts/host_rules.vh"

`TAP([10:0], command_a, \core.host.command_a )
`TAP([10:0], command_b, \core.host.command_b )
`TAP([10:0], command_c, \core.host.command_c )
`TAP([10:0], command_d, \core.host.command_d )
`TAP([10:0], command_e, \core.host.command_e )

reg in_reset_was = 1'b0;
wire by_rst = age >= 4'd4 && !pins_4[0];
wire by_sysrst = recovered && held;
always @(posedge clk) in_reset_was <= by_rst || by_sysrst;

wire all_clear = {command_a, command_b, command_c, command_d, command_e, row, column} == 64'd0
              && command == 8'h80;

always @* begin
  if (by_rst) rst_clears: assert (all_clear);
  if (by_sysrst) sysrst_clears: assert (all_clear);
end

// Each chip's own registers. The slicers take `reset` as an input, so they are a tick later.
`ifdef lc74725
`TAP([15:0], buffer, \core.caption.buffer )
always @* if (in_reset_was) caption_clears: assert (buffer == 16'd0);
`elsif lc74760
`TAP([11:0], LIN, \core.LIN )
always @* if (by_rst || by_sysrst) halftone_clears: assert (LIN == 12'd0);
`else
`TAP([27:0], options, \core.options )
`TAP([3:0], row_a, \core.row_colours.slot[0].its_row )
`TAP([2:0], LPA, \core.row_colours.slot[0].its_colour )
`TAP([3:0], row_b, \core.row_colours.slot[1].its_row )
`TAP([2:0], LPB, \core.row_colours.slot[1].its_colour )
`TAP([3:0], row_c, \core.row_colours.slot[2].its_row )
`TAP([2:0], LPC, \core.row_colours.slot[2].its_colour )
`TAP([3:0], i2c_command, \core.services.registers.command )
`TAP([2:0], CPA, \core.services.CPA )
`TAP([3:0], VPM, \core.services.VPM )
`TAP([5:0], ECV, \core.services.ECV )
`TAP([12:0], ECP, \core.services.ECP )
`TAP(, VMWSE2, \core.services.VMWSE2 )
`TAP(, VMWSEL, \core.services.VMWSEL )
`TAP(, HBS2, \core.services.HBS2 )
`TAP(, HBS1, \core.services.HBS1 )
`TAP(, BMS, \core.services.BMS )
`TAP(, EMS, \core.services.EMS )
`TAP(, DCE, \core.services.DCE )
`TAP(, unread, \core.services.unread )
`TAP(, dav, \core.services.dav )
`TAP(, pull_sda, \core.services.pull_sda )

always @* begin
  if (by_rst || by_sysrst) begin
    options_clear: assert (options == 28'd0);
    row_colours_clear: assert ({LPA, LPB, LPC} == 9'd0 && &{row_a, row_b, row_c});  // 15: no row
  end
  if (in_reset_was) begin
    i2c_clears:
    assert ({i2c_command, CPA, VPM, ECV, ECP, VMWSE2, VMWSEL, HBS2, HBS1, BMS, EMS, DCE} == 37'd0);
    slicer_lets_go: assert (!unread && dav && !pull_sda);
  end
end
`endif
