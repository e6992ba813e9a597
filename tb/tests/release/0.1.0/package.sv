// SPDX-License-Identifier: MIT
// Uses each name of release 0.1.0's DPI-C package.
module with_package;
  import lc747_pkg::*;
  lc747_part parts[3] = '{LC747_LC74725, LC747_LC74760, LC747_LC74775};
  lc747_input inputs[22] = '{
      LC747_CS_N, LC747_SCLK, LC747_SIN, LC747_RST_N, LC747_CVIN, LC747_SYNIN, LC747_CVCR,
      LC747_CS2_N, LC747_SEPIN, LC747_SCL, LC747_SDA, LC747_MUTE_N, LC747_SECAM, LC747_LINES625,
      LC747_PAL, LC747_FSC443, LC747_LC_STEP, LC747_SYNC_LEVEL, LC747_BLUE2, LC747_HSYNC_ACTIVE_LOW,
      LC747_VSYNC_ACTIVE_LOW, LC747_CPDT_OPEN_DRAIN};
  lc747_beam_item items[7] = '{
      LC747_BEAM_FIELDS, LC747_BEAM_FIELD2, LC747_BEAM_LINES625, LC747_BEAM_LINE, LC747_BEAM_X,
      LC747_BEAM_ROW, LC747_BEAM_COLUMN};
  lc747_bytes bytes;
  lc747_pair pair;
  lc747_font font;
  lc747_outputs o;
  byte unsigned code, attributes;
  chandle chip;

  initial begin
    chip = lc747_new(parts[2], 0);
    $display(lc747_load_font(chip, font, 2304), lc747_glyph_line(chip, 0, 0), lc747_ticks(chip));
    $display(lc747_set(chip, inputs[0], 1), lc747_set_dot_clock(chip, 7000000));
    lc747_run(chip, null, 1);
    lc747_advance_ns(chip, 1);
    lc747_send(chip, bytes, 1);
    $display(lc747_run_until(chip, null, 1, 1), lc747_get(chip, 1), lc747_cvout(chip));
    $display(lc747_i2c_write(chip, bytes, 1), lc747_i2c_read(chip, bytes, 1));
    $display(lc747_eds_read(chip, pair), lc747_cell(chip, 0, 0, code, attributes));
    $display(lc747_register(chip, "VP"), lc747_beam(chip, items[0]));
    o = lc747_get_outputs(chip);
    $display(o.mode_oe, o.fsc443_out, o.pal_out, o.lines625_out, o.secam_out, o.syncdet, o.vsyncout,
             o.hsyncout, o.cpdt_oe, o.cpdt, o.ln21, o.sda_oe, o.cpout_oe, o.cpout, o.syncjdg,
             o.sepout, o.level, o.chablk, o.locked, o.halftone, o.key, o.blank, o.border,
             o.character);
    lc747_free(chip);
  end
endmodule
