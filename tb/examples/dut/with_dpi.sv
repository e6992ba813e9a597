// SPDX-License-Identifier: MIT
// Uses the model from SystemVerilog: writes a character, and finds its first dot.
module with_dpi;
  import lc747_pkg::*;

  chandle chip;
  lc747_bytes bytes;
  byte unsigned code, attributes;
  lc747_outputs watched, pins;

  initial begin
    chip = lc747_new(LC747_LC74775, 27000000);
    // Internal sync, HP = 30 and the display on; then an A in row 1, column 2.
    bytes = '{0: 8'hD1, 1: 8'hB0, 2: 8'd30, 3: 8'hC0, 4: 8'h01,
              5: 8'h81, 6: 8'h02, 7: 8'h90, 8: "A", default: 0};
    lc747_send(chip, bytes, 9);
    void'(lc747_cell(chip, 1, 2, code, attributes));
    $display("HP is %0d, and the cell holds %s", lc747_register(chip, "HP"), code);

    watched = '{character: 1, default: 0};
    void'(lc747_run_until(chip, null, 500000, 32'(watched)));
    pins = lc747_get_outputs(chip);
    $display("character is %0d and cvout %0d mV in row %0d, column %0d", pins.character,
             4 * lc747_cvout(chip), lc747_beam(chip, LC747_BEAM_ROW),
             lc747_beam(chip, LC747_BEAM_COLUMN));
    lc747_free(chip);
    $finish;
  end
endmodule
