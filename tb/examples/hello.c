// SPDX-License-Identifier: MIT
// Draws "Hi" with the model, and prints the dots: cc hello.c $(pkg-config --cflags --libs lc747)
#include <lc747.h>
#include <stdio.h>

int main(void) {
  lc747 *chip = lc747_new(LC747_LC74775, 0);
  const uint8_t bytes[] = {0xD1, 0xB0, 20, 0xC0, 0x01, 0x90, 'H', 'i'};  // INT, HP, DSPON, text
  lc747_send(chip, bytes, sizeof bytes);
  while (lc747_beam(chip, LC747_BEAM_ROW) < 1) {
    lc747_run(chip, NULL, 4);  // one dot
    const int64_t column = lc747_beam(chip, LC747_BEAM_COLUMN);
    if (column == 0 || column == 1) putchar(lc747_get(chip, LC747_OUT_CHARACTER) ? '#' : '.');
    if (lc747_beam(chip, LC747_BEAM_ROW) == 0 && lc747_beam(chip, LC747_BEAM_X) / 4 == 400)
      puts("");
  }
  lc747_free(chip);
}
