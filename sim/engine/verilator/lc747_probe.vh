// SPDX-License-Identifier: MIT
// The part of lc747_bench that reads VRAM and the registers of this project's cores, by the names of
// their signals. A tick with `probe` high copies them as they are before it, laid out as
// engine_contents. A clock of its own would slow every tick.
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

// {the first byte's low four bits, the second byte's seven}
function [10:0] fields(input i2c, input [7:0] command);
  case ({i2c, command})
    9'h080: fields = {`CORE.host.row, 2'd0, `CORE.host.column};
`ifdef LC74725
    9'h0A0: fields = {1'b0, `CORE.VS20, 1'b0, `CORE.VS10, FS, `CORE.VP};
    9'h0B0: fields = {`CORE.EGP, `CORE.HS20, 1'b0, `CORE.HS10, `CORE.LC, `CORE.HP};
    9'h0C0: fields = {TSTMOD, 1'b0, `CORE.OSCSTP, 1'b0,
                      `CORE.EGL, `CORE.NON, `CORE.EG, `CORE.BK1, `CORE.BK0, `CORE.RV, `CORE.DSPON};
    9'h0D0: fields = {`CORE.BCL, `CORE.PH, `CORE.RSN, `CORE.INT,
                      2'd0, `CORE.MUT, `CORE.MOD0, `CORE.CTL3, `CORE.CTL2, `CORE.SEL0};
`elsif LC74760
    9'h090: fields = {2'd0, `CORE.host.command[7:4] == 4'h9 ? `CORE.AT : AT, 7'd0};
    9'h0A0: fields = {`CORE.SZ2, `CORE.SZ1, 1'b0, `CORE.VP};
    9'h0B0: fields = {`CORE.SZB, `CORE.SZ9, 1'b0, `CORE.HP};
    9'h0C0: fields = {2'd0, `CORE.OSCSTP, `CORE.RND,
                      `CORE.NON, `CORE.BLK, `CORE.BK1, `CORE.ATS, 1'b0, `CORE.DSPON};
    9'h0D0: fields = {`CORE.PH, `CORE.INT, TST, `CORE.CHAL, `CORE.BKL, `CORE.RSL, 2'd0};
    9'h0E0: fields = {`CORE.MOD, 3'd0, `CORE.IOS, `CORE.BCOL, `CORE.CBOFF};
    9'h0F0: fields = {5'd0, `CORE.LIN[5:0]};
    9'h0F1: fields = {5'd0, `CORE.LIN[11:6]};
`else
    9'h0A0: fields = {`CORE.VS2, `CORE.VS1, FS, `CORE.VP};
    9'h0B0: fields = {`CORE.HS2, `CORE.HS1, `CORE.LC, `CORE.HP};
    9'h0C0: fields = {TSTMOD, 1'b0, `CORE.OSCSTP, 1'b0,
                      `CORE.BLK2, `CORE.BLK, `CORE.BK1, `CORE.BK0, `CORE.RV, `CORE.DSPON};
    9'h0D0: fields = {`CORE.NP1, `CORE.NP0, `CORE.NON, `CORE.INT,
                      `CORE.RSHLV2, `CORE.HLFINT, `CORE.BCL, `CORE.CB, `CORE.PH};
    9'h0E0: fields = {`CORE.SEL0, `CORE.MOD0, `CORE.DISLIN, `CORE.MUT, `CORE.RN, `CORE.SN};
    9'h0F0: fields = {4'd0, `CORE.CINSEL, `CORE.CINCTL, `CORE.VNPSEL, `CORE.VSPSEL,
                      `CORE.MSKERS, `CORE.MSKSEL, `CORE.EGL};
    9'h0F1: fields = {4'd0, row_number(`CORE.LNA_row, LN[1]), `CORE.LPA};
    9'h0F2: fields = {4'd0, row_number(`CORE.LNB_row, LN[2]), `CORE.LPB};
    9'h0F3: fields = {4'd0, row_number(`CORE.LNC_row, LN[3]), `CORE.LPC};
    9'h0F4: fields = {5'd0, `CORE.VSPDCK, `CORE.VSPSLC, `CORE.LNCSEL, `CORE.MOD3,
                      `CORE.LNBSEL, `CORE.MOD2};
    9'h0F5: fields = {5'd0, `CORE.OTDCS, `CORE.HLFTON, `CORE.SEL2, `CORE.OTHS, `CORE.IND3};
    9'h0FB: fields = {5'd0, `CORE.RNE0, `CORE.SJNS, `CORE.SJCS};
    9'h1F5: fields = {4'd0, `I2C_REGISTERS.CPA, `I2C_REGISTERS.VPM};
    9'h1F6: fields = {4'd0, `I2C_REGISTERS.VMWSE2, `I2C_REGISTERS.VMWSEL, `I2C_REGISTERS.HBS2,
                      `I2C_REGISTERS.HBS1, `I2C_REGISTERS.BMS, `I2C_REGISTERS.EMS,
                      `I2C_REGISTERS.DCE};
    9'h1F7: fields = {5'd0, `I2C_REGISTERS.ECV};
    9'h1F8: fields = {4'd0, `I2C_REGISTERS.ECP[6:0]};
    9'h1F9: fields = {5'd0, `I2C_REGISTERS.ECP[12:7]};
`endif
    default: fields = 11'd0;
  endcase
endfunction

// The LN that names a coloured row. Any from 12 up names the last.
function [3:0] row_number(input [3:0] row, input [3:0] sent);
  row_number = row == 4'd11 && sent > 4'd12 ? sent : row + 4'd1;
endfunction

integer word;
always @(posedge clk)
  if (probe)
    for (word = 0; word < 512; word = word + 1) begin
      probed_cells[word]    = 16'(`CORE.host.vram.cells[word]);
      probed_commands[word] = 16'(fields(word[8], word[7:0]));
    end
`undef CORE
`undef I2C_REGISTERS
