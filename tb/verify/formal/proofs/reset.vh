// SPDX-License-Identifier: MIT
// RST low clears every register four ticks later, and so does SYSRST until CS rises. There is no
// por here, so this holds from any state.
assign por = 1'b0;
assign {scl, sda} = {any_scl, any_sda};
`include "parts/serial_pins.vh"
`include "parts/host_rules.vh"
`include "parts/fields.vh"

reg in_reset_was = 1'b0;
wire by_rst = age >= 4'd4 && !pins_4[0];
wire by_sysrst = recovered && soft_reset;
always @(posedge clk) in_reset_was <= by_rst || by_sysrst;

wire all_clear = {fields, row, column} == 64'd0 && command == 8'h80;

always @* begin
  if (by_rst) rst_clears: assert (all_clear);
  if (by_sysrst) sysrst_clears: assert (all_clear);
end

// Each chip's own registers. The slicers take `reset` as an input, so they are a tick later.
`ifdef lc74725
`TAP([15:0], buffer, \chip.part.core.caption.buffer )
always @* if (in_reset_was) caption_clears: assert (buffer == 16'd0);
`elsif lc74760
`TAP([11:0], LIN, \chip.part.core.LIN )
always @* if (by_rst || by_sysrst) halftone_clears: assert (LIN == 12'd0);
`else
`TAP(, CINSEL, \chip.part.core.CINSEL )
`TAP(, CINCTL, \chip.part.core.CINCTL )
`TAP(, VNPSEL, \chip.part.core.VNPSEL )
`TAP(, VSPSEL, \chip.part.core.VSPSEL )
`TAP(, MSKERS, \chip.part.core.MSKERS )
`TAP(, MSKSEL, \chip.part.core.MSKSEL )
`TAP(, EGL, \chip.part.core.EGL )
`TAP(, VSPDCK, \chip.part.core.VSPDCK )
`TAP(, VSPSLC, \chip.part.core.VSPSLC )
`TAP(, LNCSEL, \chip.part.core.LNCSEL )
`TAP(, MOD3, \chip.part.core.MOD3 )
`TAP(, LNBSEL, \chip.part.core.LNBSEL )
`TAP(, MOD2, \chip.part.core.MOD2 )
`TAP([1:0], OTDCS, \chip.part.core.OTDCS )
`TAP(, HLFTON, \chip.part.core.HLFTON )
`TAP(, SEL2, \chip.part.core.SEL2 )
`TAP(, OTHS, \chip.part.core.OTHS )
`TAP(, IND3, \chip.part.core.IND3 )
`TAP(, RNE0, \chip.part.core.RNE0 )
`TAP([2:0], SJNS, \chip.part.core.SJNS )
`TAP([1:0], SJCS, \chip.part.core.SJCS )
`TAP([3:0], LNA_row, \chip.part.core.LNA_row )
`TAP([2:0], LPA, \chip.part.core.LPA )
`TAP([3:0], LNB_row, \chip.part.core.LNB_row )
`TAP([2:0], LPB, \chip.part.core.LPB )
`TAP([3:0], LNC_row, \chip.part.core.LNC_row )
`TAP([2:0], LPC, \chip.part.core.LPC )
`TAP([3:0], i2c_command, \chip.part.core.services.registers.command )
`TAP([2:0], CPA, \chip.part.core.services.CPA )
`TAP([3:0], VPM, \chip.part.core.services.VPM )
`TAP([5:0], ECV, \chip.part.core.services.ECV )
`TAP([12:0], ECP, \chip.part.core.services.ECP )
`TAP(, VMWSE2, \chip.part.core.services.VMWSE2 )
`TAP(, VMWSEL, \chip.part.core.services.VMWSEL )
`TAP(, HBS2, \chip.part.core.services.HBS2 )
`TAP(, HBS1, \chip.part.core.services.HBS1 )
`TAP(, BMS, \chip.part.core.services.BMS )
`TAP(, EMS, \chip.part.core.services.EMS )
`TAP(, DCE, \chip.part.core.services.DCE )
`TAP(, unread, \chip.part.core.services.unread )
`TAP(, dav, \chip.part.core.services.dav )
`TAP(, pull_sda, \chip.part.core.services.pull_sda )

always @* begin
  if (by_rst || by_sysrst) begin
    options_clear:
    assert ({CINSEL, CINCTL, VNPSEL, VSPSEL, MSKERS, MSKSEL, EGL, VSPDCK, VSPSLC, LNCSEL, MOD3,
             LNBSEL, MOD2, OTDCS, HLFTON, SEL2, OTHS, IND3, RNE0, SJNS, SJCS} == 25'd0);
    row_colours_clear:
    assert ({LPA, LPB, LPC} == 9'd0 && &{LNA_row, LNB_row, LNC_row});  // 15: no row
  end
  if (in_reset_was) begin
    i2c_clears:
    assert ({i2c_command, CPA, VPM, ECV, ECP, VMWSE2, VMWSEL, HBS2, HBS1, BMS, EMS, DCE} == 37'd0);
    slicer_lets_go: assert (!unread && dav && !pull_sda);
  end
end
`endif
