// SPDX-License-Identifier: MIT
// For test_dpi.sh: each chip's RTL beside its DPI-C model, on the inputs of a vectors file.

// Ports are joined by name, so a model whose ports are not the RTL's does not compile.
module socket
  import lc747_pkg::*;
#(
    parameter integer CHIP  = 74775,
    parameter bit     MODEL = 0
) (
    input wire clk, por, font_we, cs_n, sclk, sin, rst_n, cs2_n, sepin, scl, sda, mute_n,
    input wire secam, lines625, pal, fsc443,
    input wire blue2, hsync_active_low, vsync_active_low, cpdt_open_drain,
    input wire [11:0] font_addr, font_data,
    input wire [14:0] lc_step,
    input wire [9:0] cvin, synin, cvcr,
    input wire [1:0] sync_level,
    output wire [9:0] cvout,
    output wire [27:0] outputs
);
  logic mode_oe, fsc443_out, pal_out, lines625_out, secam_out, syncdet, vsyncout, hsyncout;
  logic cpdt_oe, cpdt, ln21, sda_oe, cpout_oe, cpout, syncjdg, sepout;
  logic locked, halftone, key, blank, border, character;
  logic [3:0] level;
  logic [1:0] chablk;
  assign outputs = {mode_oe, fsc443_out, pal_out, lines625_out, secam_out, syncdet, vsyncout,
                    hsyncout, cpdt_oe, cpdt, ln21, sda_oe, cpout_oe, cpout, syncjdg, sepout, level,
                    chablk, locked, halftone, key, blank, border, character};

  `define NARROW .cs1_n(cs_n), .sync_level(sync_level[0]), .font_addr(font_addr[8:0]), \
      .font_data(font_data[7:0])
  if (CHIP == 74725 && MODEL) lc74725_model core (`NARROW, .*);
  else if (CHIP == 74725) lc74725 core (`NARROW, .*);
  else if (CHIP == 74760 && MODEL) lc74760_model core (.*);
  else if (CHIP == 74760) lc74760 core (.*);
  else if (MODEL) lc74775_model core (.sda(sda && !sda_oe), .*);
  else lc74775 core (.sda(sda && !sda_oe), .*);
endmodule

module pair #(
    parameter integer CHIP = 74775
) (
    input  wire clk,
    output wire done
);
  wire por, font_we, cs_n, sclk, sin, rst_n, cs2_n, sepin, scl, sda, mute_n, expecting;
  wire secam, lines625, pal, fsc443, blue2, hsync_active_low, vsync_active_low, cpdt_open_drain;
  wire [11:0] font_addr, font_data;
  wire [14:0] lc_step;
  wire [9:0] cvin, synin, cvcr, expected_cvout;
  wire [1:0] sync_level;
  wire [27:0] expected_outputs;
  wire [63:0] tick;
  wire [37:0] rtl, model;
  logic [8*1024-1:0] path;
  initial $sformat(path, "lc%0d.vec", CHIP);

  lc747_vectors #(.CHIP(CHIP)) vectors (.*);
  socket #(CHIP, 0) with_rtl (.cvout(rtl[37:28]), .outputs(rtl[27:0]), .*);
  socket #(CHIP, 1) with_model (.cvout(model[37:28]), .outputs(model[27:0]), .*);

  longint compared = 0;
  logic [27:0] ones = '0, zeros = '0;
  always @(negedge clk)
    if (expecting) begin
      if (model != rtl || model != {expected_cvout, expected_outputs})
        $fatal(1, "lc%0d, tick %0d: model %h, RTL %h", CHIP, tick, model, rtl);
      compared <= compared + 1;
      ones <= ones | model[27:0];
      zeros <= zeros | ~model[27:0];
    end
  final $display("lc%0d: %0d ticks agree; %h changed", CHIP, compared, ones & zeros);
endmodule

module test_dpi;
  import lc747_pkg::*;
  logic clk = 1'b1;
  wire [2:0] done;
  pair #(74725) first (clk, done[0]);
  pair #(74760) second (clk, done[1]);
  pair #(74775) third (clk, done[2]);

  // What neither the models nor the example call.
  initial begin
    automatic chandle chip = lc747_new(LC747_LC74775, 48000000);
    automatic chandle other = lc747_new(LC747_LC74725, 0);
    automatic lc747_bytes bytes = '{0: 8'hF5, 1: 8'h01, default: 8'h55};
    automatic lc747_pair words = '{8'h55, 8'h55};
    lc747_advance_ns(chip, 1000);
    assert (lc747_ticks(chip) == 48);
    assert (lc747_set_dot_clock(chip, 6000000));
    assert (!lc747_set_dot_clock(chip, 1));
    assert (!lc747_set(chip, LC747_SECAM, 1));
    assert (lc747_i2c_write(chip, bytes, 2));
    assert (!lc747_i2c_write(other, bytes, 2));
    assert (lc747_i2c_read(chip, bytes, 1));
    assert (bytes[0] != 8'hF5 && bytes[1] == 8'h01);
    assert (lc747_eds_read(other, words));
    assert (words[0] == 0 && words[1] == 0);
    lc747_free(chip);
    lc747_free(other);
    #1;
    while (done != 3'b111) #1 clk = !clk;
    $finish;
  end
endmodule
