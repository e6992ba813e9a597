// SPDX-License-Identifier: MIT
// The separator alone. It never sees por, so what is proved holds from any state of its registers.
// The proof sets `options`. Signals have the names that they have in docs/spec/separator.md.
wire [4:0] options;
wire vspsel, msksel, mskers, oths, ctl3;
assign {vspsel, msksel, mskers, oths, ctl3} = options;

wire [11:0] x;
wire [8:0] line;
wire field2, rollover, tracking, vsync;
lc747_separator #(.CLK_HZ(CLK_HZ)) separator (
    .clk(clk), .por(1'b0), .synin(synin), .sepin(sepin),
    .vspsel(vspsel), .msksel(msksel), .mskers(mskers), .oths(oths), .ctl3(ctl3),
    .locked(locked), .x(x), .line(line), .field2(field2), .rollover(rollover), .tracking(tracking),
    .vsync(vsync)
);

localparam integer W = ticks(1120), S = W <= 32 ? 4 : W <= 64 ? 5 : 6;
localparam integer B = CLK_HZ > 44000000 ? 2 : 1;
localparam integer QUALIFY = ticks(1500), SOLID = ticks(3300), LAG = ticks(523) + 4;
localparam integer NOMINAL = (LINE_525 + LINE_625) / 2, START = -(LAG + QUALIFY + 1);
localparam integer QUARTER = NOMINAL / 4, ROLLOVER = QUARTER + NOMINAL / 2;
