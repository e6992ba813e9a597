// SPDX-License-Identifier: MIT
// The simulator's half of lc747.cocotb.Scoreboard. It makes the clock, plays the video and records
// the design's outputs, a block of ticks at a time, so that Python runs only between blocks. The
// design's inputs change as clk falls, and its outputs are taken just before the next fall.
//
// A block goes through three files in `folder`:
//
//   video    For each tick, cvin and synin in 16 bits each, big-endian. During por they are
//            {font_we, 3'd0, font_addr} and font_data instead
//   outputs  For each tick, an lc747_sample of lc747_bench.h
//   inputs   For each change of `host`, a line: the block's first tick that has it, the time in ps,
//            and its bits
`timescale 1ps / 1ps
`default_nettype none
module lc747_harness #(
    parameter integer CHIP   = 74775,    // 74725, 74760 or 74775
    parameter integer CLK_HZ = 27000000  // frequency of clk: 24 to 60 MHz
) (
    // These are the ports of lc747_chip, seen from the other side. Leave open those that you lack.
    output reg         clk = 1'b0,
    output reg         por = 1'b1,
    output wire        cs_n, sclk, sin, rst_n, cs2_n, sepin, scl, mute_n,
    output wire        sda,  // the wire, with the design's own pull-down
    output wire [ 9:0] cvin, synin, cvcr,
    output wire        secam, lines625, pal, fsc443,
    output wire [14:0] lc_step,
    output wire [ 1:0] sync_level,
    output wire        blue2, hsync_active_low, vsync_active_low, cpdt_open_drain,
    output wire        font_we,
    output wire [11:0] font_addr, font_data,

    input wire [ 9:0] cvout,
    input wire [27:0] outputs  // the bits of lc747_output in lc747.h
);
  // ---- What Python drives and reads
  // verilator lint_off UNUSED
  // verilator lint_off UNDRIVEN
  reg host_cs_n, host_sclk, host_sin, host_rst_n, host_cs2_n, host_sepin, host_scl, host_sda;
  reg host_mute_n, host_secam, host_lines625, host_pal, host_fsc443, host_blue2;
  reg host_hsync_active_low, host_vsync_active_low, host_cpdt_open_drain;
  reg [ 9:0] host_cvcr;
  reg [14:0] host_lc_step;
  reg [ 1:0] host_sync_level;

  reg [8*240-1:0] folder;
  reg [31:0] length;  // of the block, in ticks
  reg powering;  // the block is one of por
  reg hurry;  // end the block with this tick
  reg running = 1'b0;  // Python sets it to begin a block

  wire [31:0] chip = CHIP, clock_hz = CLK_HZ;
  wire out_character, out_border, out_blank, out_key, out_halftone, out_locked, out_sepout;
  wire out_syncjdg, out_cpout, out_cpout_oe, out_sda_oe, out_ln21, out_cpdt, out_cpdt_oe;
  wire out_hsyncout, out_vsyncout, out_syncdet, out_secam_out, out_lines625_out, out_pal_out;
  wire out_fsc443_out, out_mode_oe;
  wire [1:0] out_chablk;
  wire [3:0] out_level;
  assign {out_mode_oe, out_fsc443_out, out_pal_out, out_lines625_out, out_secam_out, out_syncdet,
          out_vsyncout, out_hsyncout, out_cpdt_oe, out_cpdt, out_ln21, out_sda_oe, out_cpout_oe,
          out_cpout, out_syncjdg, out_sepout, out_level, out_chablk, out_locked, out_halftone,
          out_key, out_blank, out_border, out_character} = outputs;
  wire sda_wire = host_sda && out_sda_oe !== 1'b1;
  wire cpdt_wire = out_cpdt_oe !== 1'b1 || out_cpdt;  // with a pull-up
  // verilator lint_on UNDRIVEN
  // verilator lint_on UNUSED

  // ---- The design's inputs
  localparam integer HOST_BITS = 44;
  wire [HOST_BITS-1:0] host = {
    host_cs_n, host_sclk, host_sin, host_rst_n, host_cvcr, host_cs2_n, host_sepin, host_scl,
    host_sda, host_mute_n, host_secam, host_lines625, host_pal, host_fsc443, host_lc_step,
    host_sync_level, host_blue2, host_hsync_active_low, host_vsync_active_low, host_cpdt_open_drain
  };
  reg [HOST_BITS-1:0] noted, driven;
  wire sda_released;
  assign {cs_n, sclk, sin, rst_n, cvcr, cs2_n, sepin, scl, sda_released, mute_n, secam, lines625,
          pal, fsc443, lc_step, sync_level, blue2, hsync_active_low, vsync_active_low,
          cpdt_open_drain} = driven;
  assign sda = sda_released && out_sda_oe !== 1'b1;

  // verilator lint_off UNUSED
  reg [31:0] word, video = 32'd0, font = 32'd0;
  // verilator lint_on UNUSED
  assign {cvin, synin} = {video[25:16], video[9:0]};
  assign {font_we, font_addr, font_data} = {font[31], font[27:16], font[11:0]};

  // ---- Blocks
  // A tick lasts a whole number of ps, and now and then one more, so that the clock does not drift.
  localparam [63:0] PS = 64'd1000000000000, HZ = 64'd1 * CLK_HZ;
  localparam [63:0] LOW = PS / HZ / 2, HIGH = PS / HZ - LOW, SPARE = PS % HZ;
  reg [63:0] owed = 64'd0;
  reg [31:0] tick;  // of the block: the next to take its inputs
  integer video_file, outputs_file, inputs_file = 0;

  // The design gets only what is noted, so both sides agree on a change that comes as clk falls.
  task note_host;
    begin
      noted = host;
      if (inputs_file != 0) $fwrite(inputs_file, "%0d %0d %b\n", tick, $time, noted);
    end
  endtask

  initial forever @(host) note_host;

  task run_tick;
    begin
      if ($fread(word, video_file) != 4) $fatal(1, "lc747_harness: the video file is cut short");
      driven = noted;
      if (powering) font = word;
      else video = word;
      tick = tick + 32'd1;
      #(LOW) clk = 1'b1;
      owed = owed + SPARE;
      if (owed < HZ) #(HIGH);
      else #(HIGH + 1) owed = owed - HZ;
      $fwrite(outputs_file, "%z", {22'd0, cvout, 4'd0, outputs});
      clk = 1'b0;
    end
  endtask

  initial
    forever begin
      wait (running);
      video_file = $fopen({folder, "/video"}, "rb");
      outputs_file = $fopen({folder, "/outputs"}, "wb");
      inputs_file = $fopen({folder, "/inputs"}, "w");
      if (video_file == 0 || outputs_file == 0 || inputs_file == 0)
        $fatal(1, "lc747_harness: cannot open the files in %0s", folder);
      {por, tick, video, font} = {powering, 96'd0};
      note_host;
      while (tick < length && !(hurry && tick != 32'd0)) run_tick;
      $fclose(video_file);
      $fclose(outputs_file);
      $fclose(inputs_file);
      inputs_file = 0;
      running = 1'b0;
    end
endmodule
`default_nettype wire
