// SPDX-License-Identifier: MIT
// Sync separator: from the video on synin to the external raster. See docs/spec/sync.md.
`default_nettype none
module lc747_separator #(
    parameter integer CLK_HZ = 27000000  // ticks per second
) (
    input wire clk,
    input wire por,

    input wire [9:0] synin,  // video, 4 mV a step
    input wire       sepin,  // vertical sync from outside, synchronised

    input wire vspsel,  // a broad pulse lasts 17.8 us, not 8.9 us
    input wire msksel,  // vertical sync masks another for 20 lines, not 3
    input wire mskers,  // it masks none, and the line follows a stray pulse at once
    input wire oths,    // the line follows small errors by one tick a line
    input wire ctl3,    // vertical sync is the rise of sepin

    output wire        locked,    // the raster is good
    output wire [11:0] x,         // ticks since the line began
    output wire        start,     // x is 0
    output wire [ 8:0] line,      // line of the field
    output wire        field2,    // the field's first broad pulse began in mid-line
    output wire        lines625,  // 625 lines, not 525

    output wire        csync,  // composite sync, high during a pulse
    output wire        hsync,  // the flywheel's pulse, in step with csync
    output wire        vsync,  // the last pulse was broad
    output wire [11:0] run,    // ticks since the video crossed the slice level
    output wire        turn    // one tick, three quarters into each line
);
  `include "lc747_time.vh"

  localparam [11:0] MARK = ticks(1500);  // anything shorter is a spike

  wire restart, hunt, low, pulse, gap;
  wire half_line, hit, gear, far_gear, stray, jump, seen, long_line, ending;
  wire begins, after_short, field_top;

  lc747_slice #(
      .CLK_HZ(CLK_HZ),
      .MARK  (MARK)
  ) slice (
      .clk    (clk),
      .por    (por),
      .synin  (synin),
      .restart(restart),
      .hunt   (hunt),
      .taken  (gear || hit || stray),
      .low    (low),
      .csync  (csync),
      .run    (run),
      .pulse  (pulse),
      .gap    (gap)
  );

  lc747_flywheel #(
      .CLK_HZ(CLK_HZ),
      .MARK  (MARK)
  ) flywheel (
      .clk      (clk),
      .por      (por),
      .pulse    (pulse),
      .restart  (restart),
      .mskers   (mskers),
      .oths     (oths),
      .turn     (turn),
      .half_line(half_line),
      .hit      (hit),
      .gear     (gear),
      .far_gear (far_gear),
      .stray    (stray),
      .jump     (jump),
      .seen     (seen),
      .long_line(long_line),
      .ending   (ending),
      .x        (x),
      .start    (start),
      .hsync    (hsync)
  );

  lc747_vertical #(
      .CLK_HZ(CLK_HZ)
  ) fields (
      .clk        (clk),
      .por        (por),
      .restart    (restart),
      .low        (low),
      .run        (run),
      .pulse      (pulse),
      .gap        (gap),
      .half_line  (half_line),
      .jump       (jump),
      .far_gear   (far_gear),
      .long_line  (long_line),
      .ending     (ending),
      .vspsel     (vspsel),
      .msksel     (msksel),
      .mskers     (mskers),
      .ctl3       (ctl3),
      .sepin      (sepin),
      .begins     (begins),
      .vsync      (vsync),
      .after_short(after_short),
      .field_top  (field_top),
      .line       (line),
      .field2     (field2),
      .lines625   (lines625)
  );

  lc747_lock lock (
      .clk        (clk),
      .por        (por),
      .turn       (turn),
      .hit        (hit),
      .gear       (gear),
      .stray      (stray),
      .seen       (seen),
      .begins     (begins),
      .after_short(after_short),
      .field_top  (field_top),
      .restart    (restart),
      .hunt       (hunt),
      .locked     (locked)
  );
endmodule
`default_nettype wire
