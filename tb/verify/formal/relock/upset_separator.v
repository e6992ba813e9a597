// SPDX-License-Identifier: MIT
// The separator with no `por` and no option set. A rise of `upset` offers each of its registers to
// the program, which may give it another value. Yosys lists the registers in registers.vh.
module upset_separator (
    input wire tick,  // each change is one tick
    input wire upset,
    input wire [9:0] synin,
    output wire locked, field2, lines625,
    output wire [8:0] line,
    output wire [11:0] x
);
  import "DPI-C" function int upset_value(input int old);

  reg  ticked;
  wire clk = tick ^ ticked;
  always @(posedge clk) ticked <= tick;

  lc747_separator separator (
      .clk(clk), .por(1'b0), .synin(synin), .sepin(1'b1),
      .vspsel(1'b0), .msksel(1'b0), .mskers(1'b0), .oths(1'b0), .ctl3(1'b0),
      .locked(locked), .x(x), .line(line), .field2(field2), .lines625(lines625)
  );

  `define UPSET(name) separator.name <= upset_value(separator.name);
  always @(posedge upset) begin
    `include "registers.vh"
    for (int i = 0; i < $size(separator.slice.filter.ring); i++) `UPSET(slice.filter.ring[i])
  end
endmodule
