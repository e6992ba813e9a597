// SPDX-License-Identifier: MIT
// The fields of COMMAND2 to COMMAND6, laid out as docs/spec/host.md has them: four bits of a first
// byte, then seven of a second. STORED has a 1 for each bit that the chip keeps.
`TAP([5:0], VP, \chip.part.core.VP )
`TAP([5:0], HP, \chip.part.core.HP )
`TAP(, OSCSTP, \chip.part.core.OSCSTP )
`TAP(, NON, \chip.part.core.NON )
`TAP(, BK1, \chip.part.core.BK1 )
`TAP(, DSPON, \chip.part.core.DSPON )
`TAP(, INT, \chip.part.core.INT )

`ifdef lc74725
`TAP(, VS20, \chip.part.core.VS20 )
`TAP(, VS10, \chip.part.core.VS10 )
`TAP(, EGP, \chip.part.core.EGP )
`TAP(, HS20, \chip.part.core.HS20 )
`TAP(, HS10, \chip.part.core.HS10 )
`TAP(, LC, \chip.part.core.LC )
`TAP(, EGL, \chip.part.core.EGL )
`TAP(, EG, \chip.part.core.EG )
`TAP(, BK0, \chip.part.core.BK0 )
`TAP(, RV, \chip.part.core.RV )
`TAP(, BCL, \chip.part.core.BCL )
`TAP(, PH, \chip.part.core.PH )
`TAP(, RSN, \chip.part.core.RSN )
`TAP(, MUT, \chip.part.core.MUT )
`TAP(, MOD0, \chip.part.core.MOD0 )
`TAP(, CTL3, \chip.part.core.CTL3 )
`TAP(, CTL2, \chip.part.core.CTL2 )
`TAP(, SEL0, \chip.part.core.SEL0 )
wire [54:0] fields = {
  {1'b0, VS20, 1'b0, VS10, 1'b0, VP},
  {EGP, HS20, 1'b0, HS10, LC, HP},
  {1'b0, 1'b0, OSCSTP, 1'b0, EGL, NON, EG, BK1, BK0, RV, DSPON},
  {BCL, PH, RSN, INT, 1'b0, 1'b0, MUT, MOD0, CTL3, CTL2, SEL0},
  11'd0
};
wire [54:0] STORED = {
  11'b0101_0111111, 11'b1101_1111111, 11'b0010_1111111, 11'b1111_0011111, 11'd0
};

`elsif lc74760
`TAP([1:0], SZ2, \chip.part.core.SZ2 )
`TAP([1:0], SZ1, \chip.part.core.SZ1 )
`TAP([1:0], SZB, \chip.part.core.SZB )
`TAP([1:0], SZ9, \chip.part.core.SZ9 )
`TAP(, RND, \chip.part.core.RND )
`TAP([1:0], BLK, \chip.part.core.BLK )
`TAP(, ATS, \chip.part.core.ATS )
`TAP([2:0], PH, \chip.part.core.PH )
`TAP(, CHAL, \chip.part.core.CHAL )
`TAP(, BKL, \chip.part.core.BKL )
`TAP([1:0], RSL, \chip.part.core.RSL )
`TAP([3:0], MOD, \chip.part.core.MOD )
`TAP(, IOS, \chip.part.core.IOS )
`TAP([1:0], BCOL, \chip.part.core.BCOL )
`TAP(, CBOFF, \chip.part.core.CBOFF )
wire [54:0] fields = {
  {SZ2, SZ1, 1'b0, VP},
  {SZB, SZ9, 1'b0, HP},
  {1'b0, 1'b0, OSCSTP, RND, NON, BLK, BK1, ATS, 1'b0, DSPON},
  {PH, INT, 1'b0, CHAL, BKL, RSL, 1'b0, 1'b0},
  {MOD, 1'b0, 1'b0, 1'b0, IOS, BCOL, CBOFF}
};
wire [54:0] STORED = {
  11'b1111_0111111, 11'b1111_0111111, 11'b0011_1111101, 11'b1111_0111100, 11'b1111_0001111
};

`else
`TAP([1:0], VS2, \chip.part.core.VS2 )
`TAP([1:0], VS1, \chip.part.core.VS1 )
`TAP([1:0], HS2, \chip.part.core.HS2 )
`TAP([1:0], HS1, \chip.part.core.HS1 )
`TAP(, LC, \chip.part.core.LC )
`TAP(, BLK2, \chip.part.core.BLK2 )
`TAP([1:0], BLK, \chip.part.core.BLK )
`TAP(, BK0, \chip.part.core.BK0 )
`TAP(, RV, \chip.part.core.RV )
`TAP(, NP1, \chip.part.core.NP1 )
`TAP(, NP0, \chip.part.core.NP0 )
`TAP(, RSHLV2, \chip.part.core.RSHLV2 )
`TAP(, HLFINT, \chip.part.core.HLFINT )
`TAP(, BCL, \chip.part.core.BCL )
`TAP(, CB, \chip.part.core.CB )
`TAP([2:0], PH, \chip.part.core.PH )
`TAP(, SEL0, \chip.part.core.SEL0 )
`TAP(, MOD0, \chip.part.core.MOD0 )
`TAP(, DISLIN, \chip.part.core.DISLIN )
`TAP(, MUT, \chip.part.core.MUT )
`TAP([2:0], RN, \chip.part.core.RN )
`TAP([3:0], SN, \chip.part.core.SN )
wire [54:0] fields = {
  {VS2, VS1, 1'b0, VP},
  {HS2, HS1, LC, HP},
  {1'b0, 1'b0, OSCSTP, 1'b0, BLK2, BLK, BK1, BK0, RV, DSPON},
  {NP1, NP0, NON, INT, RSHLV2, HLFINT, BCL, CB, PH},
  {SEL0, MOD0, DISLIN, MUT, RN, SN}
};
wire [54:0] STORED = {
  11'b1111_0111111, 11'b1111_1111111, 11'b0010_1111111, 11'b1111_1111111, 11'b1111_1111111
};
`endif
