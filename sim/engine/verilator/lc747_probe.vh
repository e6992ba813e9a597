// SPDX-License-Identifier: MIT
// The part of lc747_bench that reads VRAM and the registers of this project's cores, by the names of
// their signals. While `probe` is high they are copied out, laid out as engine_contents. Those are
// latches, because a clock of their own would slow every tick.
`define CORE chip.part.core
`define I2C_REGISTERS chip.part.core.services.registers

// Some bits of a command have no effect, so a core does not keep them: FS, TST, TSTMOD, an LN above
// 12, and the LC74760's attributes once COMMAND1 is over. They are noted as the core accepts them.
reg FS, TST, TSTMOD;
reg [1:0] AT;
reg [3:0] LN[0:3];  // by the command's low bits
always @(posedge clk)
  if (`CORE.host.clear) begin
    {FS, TST, TSTMOD, AT} <= 5'd0;
  end else if (`CORE.host.first_byte) begin
    if (`CORE.host.data[7:4] == 4'h9) AT <= `CORE.host.data[1:0];
    if (`CORE.host.data[7:4] == 4'hC) TSTMOD <= `CORE.host.data[3];
  end else if (`CORE.host.second_byte) begin
    if (`CORE.host.command[7:4] == 4'hA) FS <= `CORE.host.data[6];
    if (`CORE.host.command[7:4] == 4'hD) TST <= `CORE.host.data[6];
    if (`CORE.host.command[7:2] == 6'b111100) LN[`CORE.host.command[1:0]] <= `CORE.host.data[6:3];
  end

// The LN that names a coloured row. Any from 12 up names the last.
function [3:0] row_number(input [3:0] row, input [3:0] sent);
  row_number = row == 4'd11 && sent > 4'd12 ? sent : row + 4'd1;
endfunction

// The address is 256 for I2C, plus the first byte. The value is that byte's low four bits, above the
// seven of the second.
`define COMMAND(address, fields) probed_commands[address] = 16'(fields);

// verilator lint_off LATCH
always @*
  if (probe) begin
    for (int row = 0; row < 12; row++)
      for (int column = 0; column < 24; column++)
        probed_cells[32*row+column] = 16'(`CORE.host.vram.cells[32*row+column]);

    `COMMAND('h080, {`CORE.host.row, 2'd0, `CORE.host.column})
`ifdef LC74725
    `COMMAND('h0A0, {1'b0, `CORE.VS20, 1'b0, `CORE.VS10, FS, `CORE.VP})
    `COMMAND('h0B0, {`CORE.EGP, `CORE.HS20, 1'b0, `CORE.HS10, `CORE.LC, `CORE.HP})
    `COMMAND('h0C0, {TSTMOD, 1'b0, `CORE.OSCSTP, 1'b0,
                     `CORE.EGL, `CORE.NON, `CORE.EG, `CORE.BK1, `CORE.BK0, `CORE.RV, `CORE.DSPON})
    `COMMAND('h0D0, {`CORE.BCL, `CORE.PH, `CORE.RSN, `CORE.INT,
                      2'd0, `CORE.MUT, `CORE.MOD0, `CORE.CTL3, `CORE.CTL2, `CORE.SEL0})
`elsif LC74760
    `COMMAND('h090, {2'd0, `CORE.host.command[7:4] == 4'h9 ? `CORE.AT : AT, 7'd0})
    `COMMAND('h0A0, {`CORE.SZ2, `CORE.SZ1, 1'b0, `CORE.VP})
    `COMMAND('h0B0, {`CORE.SZB, `CORE.SZ9, 1'b0, `CORE.HP})
    `COMMAND('h0C0, {2'd0, `CORE.OSCSTP, `CORE.RND,
                     `CORE.NON, `CORE.BLK, `CORE.BK1, `CORE.ATS, 1'b0, `CORE.DSPON})
    `COMMAND('h0D0, {`CORE.PH, `CORE.INT, TST, `CORE.CHAL, `CORE.BKL, `CORE.RSL, 2'd0})
    `COMMAND('h0E0, {`CORE.MOD, 3'd0, `CORE.IOS, `CORE.BCOL, `CORE.CBOFF})
    `COMMAND('h0F0, {5'd0, `CORE.LIN[5:0]})
    `COMMAND('h0F1, {5'd0, `CORE.LIN[11:6]})
`else
    `COMMAND('h0A0, {`CORE.VS2, `CORE.VS1, FS, `CORE.VP})
    `COMMAND('h0B0, {`CORE.HS2, `CORE.HS1, `CORE.LC, `CORE.HP})
    `COMMAND('h0C0, {TSTMOD, 1'b0, `CORE.OSCSTP, 1'b0,
                     `CORE.BLK2, `CORE.BLK, `CORE.BK1, `CORE.BK0, `CORE.RV, `CORE.DSPON})
    `COMMAND('h0D0, {`CORE.NP1, `CORE.NP0, `CORE.NON, `CORE.INT,
                     `CORE.RSHLV2, `CORE.HLFINT, `CORE.BCL, `CORE.CB, `CORE.PH})
    `COMMAND('h0E0, {`CORE.SEL0, `CORE.MOD0, `CORE.DISLIN, `CORE.MUT, `CORE.RN, `CORE.SN})
    `COMMAND('h0F0, {4'd0, `CORE.CINSEL, `CORE.CINCTL, `CORE.VNPSEL, `CORE.VSPSEL,
                     `CORE.MSKERS, `CORE.MSKSEL, `CORE.EGL})
    `COMMAND('h0F1, {4'd0, row_number(`CORE.LNA_row, LN[1]), `CORE.LPA})
    `COMMAND('h0F2, {4'd0, row_number(`CORE.LNB_row, LN[2]), `CORE.LPB})
    `COMMAND('h0F3, {4'd0, row_number(`CORE.LNC_row, LN[3]), `CORE.LPC})
    `COMMAND('h0F4, {5'd0, `CORE.VSPDCK, `CORE.VSPSLC, `CORE.LNCSEL, `CORE.MOD3,
                     `CORE.LNBSEL, `CORE.MOD2})
    `COMMAND('h0F5, {5'd0, `CORE.OTDCS, `CORE.HLFTON, `CORE.SEL2, `CORE.OTHS, `CORE.IND3})
    `COMMAND('h0FB, {5'd0, `CORE.RNE0, `CORE.SJNS, `CORE.SJCS})
    `COMMAND('h1F5, {4'd0, `I2C_REGISTERS.CPA, `I2C_REGISTERS.VPM})
    `COMMAND('h1F6, {4'd0, `I2C_REGISTERS.VMWSE2, `I2C_REGISTERS.VMWSEL, `I2C_REGISTERS.HBS2,
                     `I2C_REGISTERS.HBS1, `I2C_REGISTERS.BMS, `I2C_REGISTERS.EMS,
                     `I2C_REGISTERS.DCE})
    `COMMAND('h1F7, {5'd0, `I2C_REGISTERS.ECV})
    `COMMAND('h1F8, {4'd0, `I2C_REGISTERS.ECP[6:0]})
    `COMMAND('h1F9, {5'd0, `I2C_REGISTERS.ECP[12:7]})
`endif
  end

`ifdef LC747_STATE
`include `LC747_STATE
`endif
// verilator lint_on LATCH
`undef COMMAND
`undef CORE
`undef I2C_REGISTERS
