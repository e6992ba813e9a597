// SPDX-License-Identifier: MIT
// For a four-state simulator. Every register starts unknown, `por` lasts the least time allowed,
// and from then on no output may be unknown: through text on internal sync, text on external sync,
// and a read of what the slicer took from that video.
`default_nettype none
module power_up #(
    parameter integer CHIP      = 74775,
    parameter integer POR_TICKS = 512,
    parameter integer LINES     = 34      // of external video
);
  localparam integer LINE = CHIP == 74775 ? 1728 : 1716, SYNC = 127, HALF = LINE / 2;
  localparam [7:0] VP = CHIP == 74725 ? 9 : CHIP == 74760 ? 18 : 0;  // the top of the picture

  reg clk = 0, por = 1, cs_n = 1, sclk = 1, sin = 1, data_select = 1, data = 1, video_on = 0;
  integer tick = 0, x = 0, line = 0, internal_dots = 0, external_dots = 0, i;

  // Progressive video with three lines of broad pulses. The other lines all carry VPS or a caption,
  // whose bytes are 55 in the order of arrival.
  localparam [239:0] VPS = {32'hAAAA_8A99, {13{16'h6666}}};  // at 5 MHz, from 12.5 us
  localparam [50:0] CAPTION = {13'h1555, 6'b000011, 32'h3333_3333};  // at 1.007 MHz, from 10.5 us
  wire vps = x >= 338 && x < 338 + 1296 && VPS[239-(x-338)*5/27];
  wire caption = x >= 284 && x < 284 + 1367 && CAPTION[50-(x-284)*64/LINE];
  wire broad = line >= 6 && line < 9;
  wire tip = broad ? x % HALF < HALF - SYNC : x < SYNC;
  wire high = !broad && (CHIP == 74775 ? vps : caption);
  wire [9:0] video = !video_on ? 10'd0 : tip ? 10'd250 : high ? 10'd590 : 10'd393;

  wire [9:0] cvout;
  wire [3:0] level, dots, option_out, option_oe;
  wire [2:0] status;
  wire [1:0] pump;
  wire key, locked, data_out, data_oe;
  lc747_any #(
      .CHIP(CHIP)
  ) chip (
      clk, por, cs_n, sclk, sin, 1'b1, data_select, data && !data_oe, CHIP == 74760 ? 4'd0 : 4'd1,
      video, video, 10'd512, 1'b0, 12'd0, 12'd0,
      cvout, level, dots, key, locked, pump, status, data_out, data_oe, option_out, option_oe
  );
  wire [34:0] outputs = {
    cvout, level, dots, key, locked, pump, status, data_out, data_oe, option_out, option_oe
  };

  task run(input integer ticks);
    repeat (ticks) begin
      #1 clk = 1;
      #1 clk = 0;
      if (!por) begin
        if (^outputs === 1'bx) $fatal(1, "unknown output in tick %0d: %b", tick, outputs);
        tick = tick + 1;
        if (video_on) external_dots = external_dots + (dots[0] && locked);
        else internal_dots = internal_dots + dots[0];
        x = video_on ? (x + 1) % LINE : 0;
        if (video_on && x == 0) line = (line + 1) % (CHIP == 74775 ? 312 : 262);
      end
    end
  endtask

  // One transfer, with its first byte on the left.
  task send(input integer count, input [63:0] bytes);
    begin
      cs_n = 0;
      for (i = 0; i < 8 * count; i = i + 1) begin
        {sclk, sin} = {1'b0, bytes[8*(count-1-i/8)+i%8]};
        run(2);
        sclk = 1;
        run(2);
      end
      cs_n = 1;
      run(4);
    end
  endtask

  // An I2C read of one byte. The LC74725 takes the same clocks on SCLK, with CS2 low.
  localparam [17:0] READ = {8'h7D, 1'b1, 8'hFF, 1'b1};
  reg [17:0] answer;
  task read;
    begin
      {data_select, data} = {CHIP != 74725, 1'b0};
      for (i = 17; i >= 0; i = i - 1) begin
        run(30);
        {data_select, sclk, data} = {2'b00, READ[i]};
        run(30);
        answer[i] = !data_oe || data_out;
        {data_select, sclk} = {CHIP != 74725, 1'b1};
      end
    end
  endtask

  initial begin
    run(POR_TICKS);
    por = 0;
    send(7, {16'hD1_A0, VP, 32'hB0_14_C0_21});  // INT; HP = 20; a border; DSPON
    send(8, 64'h80_00_90_08_0D_17_08_0D);
    run(24 * LINE);
    send(2, {8'hD0, CHIP == 74725 ? 8'h08 : 8'h00});  // external sync; line 21 of either field
    video_on = 1;
    run(LINES * LINE);
    read;
    if (internal_dots == 0 || external_dots == 0)
      $fatal(1, "too little text: %0d and %0d ticks", internal_dots, external_dots);
    if (CHIP == 74725 ? answer[17:2] !== 16'h5555 : CHIP == 74775 && answer[9:1] !== 9'h055)
      $fatal(1, "the slicer gave %b", answer);
    $display("no unknown output in %0d ticks", tick);
    $finish;
  end
endmodule
`default_nettype wire
