// SPDX-License-Identifier: MIT
// lc747.h: blocks, delays, run_until, advance_ns, save and restore, and the beam.
#include "tb/tests/support/library.h"

enum { LINE = 1716, FIELD = 263 * LINE, SYNC = 127, PEDESTAL = 393 };  // NTSC at 27 MHz

TEST(video_passes_three_ticks_late_and_held_pins_fill_in) {
  const uint16_t cvin[] = {1, 1023, 0xFC02, 4, 5};
  uint16_t cvout[10];
  lc747 *chip = new_chip(LC747_LC74775, 0);
  lc747_set(chip, LC747_CVIN, 700);
  lc747_run(chip, &(lc747_block){.cvin = cvin, .cvout = cvout}, 5);
  lc747_run(chip, &(lc747_block){.cvin = cvin, .cvout = cvout}, 0);
  assert_int_equal(lc747_cvout(chip), 1023);
  lc747_run(chip, &(lc747_block){.cvout = cvout + 5}, 5);
  const uint16_t wanted[] = {0, 0, 0, 1, 1023, 2, 4, 5, 700, 700};
  assert_memory_equal(cvout, wanted, sizeof wanted);
  assert_int_equal(lc747_ticks(chip), 10);
  lc747_free(chip);
}

TEST(pins_act_after_the_specified_delays) {
  lc747 *chip = new_chip(LC747_LC74775, 0);
  lc747_set(chip, LC747_MUTE_N, 0);
  assert_int_equal(lc747_run_until(chip, NULL, 100, LC747_OUT_KEY), 2 + 3 + 1);
  assert_int_equal(lc747_get(chip, LC747_OUT_LEVEL), LC747_LEVEL_PEDESTAL);
  assert_int_equal(lc747_cvout(chip), PEDESTAL);
  lc747_set(chip, LC747_SYNC_LEVEL, 1);
  lc747_run(chip, NULL, 3);
  assert_int_equal(lc747_cvout(chip), PEDESTAL);
  lc747_run(chip, NULL, 1);
  assert_int_equal(lc747_cvout(chip), PEDESTAL - 50);
  lc747_free(chip);

  chip = new_chip(LC747_LC74760, 0);
  lc747_set(chip, LC747_CS_N, 0);
  clock_in(chip, 0xE4, 8);  // MOD2
  assert_int_equal(lc747_run_until(chip, NULL, 100, LC747_OUT_PAL_OUT), 4);
  clock_in(chip, 0xD1, 8);  // INT
  assert_int_equal(lc747_run_until(chip, NULL, 100, LC747_OUT_KEY), 4 + 3);
  lc747_free(chip);
}

TEST(run_until_stops_at_the_first_change) {
  static uint32_t outputs[2 * LINE];
  lc747 *chip = new_chip(LC747_LC74775, 0);
  SEND(chip, 0xD1);
  assert_int_equal(lc747_run_until(chip, NULL, 0, LC747_OUT_LEVEL), 0);
  lc747_run_until(chip, NULL, 12 * LINE + 1000 - lc747_ticks(chip), 0);
  assert_int_equal(lc747_run_until(chip, NULL, 100, LC747_OUT_LEVEL), 100);

  const lc747_block block = {.outputs = outputs};
  const size_t ran = lc747_run_until(chip, &block, COUNT_OF(outputs), LC747_OUT_LEVEL);
  assert_int_equal(lc747_ticks(chip), 13 * LINE + LC747_VIDEO_DELAY + 1);
  assert_int_equal(lc747_output_value(outputs[ran - 2], LC747_OUT_LEVEL), LC747_LEVEL_PEDESTAL);
  assert_int_equal(lc747_output_value(outputs[ran - 1], LC747_OUT_LEVEL), LC747_LEVEL_SYNC);
  assert_int_equal(lc747_run_until(chip, NULL, SYNC + 1, LC747_OUT_LEVEL), SYNC);
  assert_int_equal(lc747_run_until(chip, NULL, LINE, LC747_OUT_CHARACTER | LC747_OUT_KEY), LINE);
  lc747_free(chip);
}

TEST(fractions_of_a_tick_carry_over) {
  lc747 *chip = new_chip(LC747_LC74725, 28636364);
  for (uint64_t ns = 1; ns <= 20000; ns++) {
    lc747_advance_ns(chip, 1);
    assert_int_equal(lc747_ticks(chip), ns * 28636364 / 1000000000);
  }
  lc747_advance_ns(chip, 0);
  lc747_advance_ns(chip, 1000000000 + 980000);
  assert_int_equal(lc747_ticks(chip), 28636364 + 28636);
  lc747_free(chip);
}

TEST(send_keeps_to_the_datasheets_times) {
  lc747 *chip = new_chip(LC747_LC74775, 60000000);
  lc747_set(chip, LC747_SCLK, 0);
  SEND(chip, 0xA0, 5, 0xB0, 6);
  // CS setup, four words with a write time between them, CS hold and CS high.
  assert_in_range(lc747_ticks(chip), 60 * (0.2 + 4 * 4.2 + 3 * 1 + 2 + 1), 60 * 4 * 10);
  assert_int_equal(lc747_register(chip, "HP"), 6);
  assert_int_equal(lc747_driven(chip, LC747_SCLK), 0);
  assert_int_equal(lc747_driven(chip, LC747_CS_N), 1);
  lc747_send(chip, NULL, 0);
  assert_int_equal(lc747_register(chip, "VP"), 5);
  lc747_free(chip);
}

// An LC74775 in internal NTSC with one solid cell, at row 1 and column 2.
static lc747 *chip_with_a_block(void) {
  static uint16_t lines[128 * 18];
  for (unsigned line = 0; line < 18; line++) lines[18 + line] = 0xFFF;
  lc747 *chip = new_chip(LC747_LC74775, 0);
  assert_true(lc747_load_font(chip, lines, COUNT_OF(lines)));
  SEND(chip, 0xA0, 3, 0xB0, 20, 0xC0, 0x01, 0xD1, 0x81, 2, 0x90, 0x01);
  return chip;
}

static void check_beam(const lc747 *chip, int line, int x, int row, int column) {
  assert_int_equal(lc747_beam(chip, LC747_BEAM_LINE), line);
  assert_int_equal(lc747_beam(chip, LC747_BEAM_X), x);
  assert_int_equal(lc747_beam(chip, LC747_BEAM_ROW), row);
  assert_int_equal(lc747_beam(chip, LC747_BEAM_COLUMN), column);
}

TEST(the_beam_is_where_cvout_was) {
  lc747 *chip = new_chip(LC747_LC74775, 0);
  check_beam(chip, 0, 0, -1, -1);
  lc747_free(chip);

  // The datasheet's formulas: 20 + 2 * VP lines down, and 2 * HP dots of four ticks along.
  enum { TOP = 20 + 2 * 3 + 18, LEFT = SYNC + 4 * (2 * 20 + 2 * 12) };
  chip = chip_with_a_block();
  lc747_run_until(chip, NULL, FIELD, LC747_OUT_CHARACTER);
  check_beam(chip, TOP, LEFT, 1, 2);
  lc747_run(chip, NULL, 4 * 12 - 1);
  check_beam(chip, TOP, LEFT + 47, 1, 2);
  assert_int_equal(lc747_run_until(chip, NULL, FIELD, LC747_OUT_CHARACTER), 1);
  check_beam(chip, TOP, LEFT + 48, 1, 3);
  lc747_run(chip, NULL, LINE - 1 - (LEFT + 48));
  check_beam(chip, TOP, LINE - 1, 1, -1);
  lc747_run(chip, NULL, 1 + 20);
  check_beam(chip, TOP + 1, 20, -1, -1);

  const int64_t fields = lc747_beam(chip, LC747_BEAM_FIELDS);
  lc747_run(chip, NULL, FIELD + LC747_VIDEO_DELAY - lc747_ticks(chip));
  check_beam(chip, 262, LINE - 1, -1, -1);
  assert_int_equal(lc747_beam(chip, LC747_BEAM_FIELDS), fields);
  assert_int_equal(lc747_beam(chip, LC747_BEAM_FIELD2), 0);
  lc747_run(chip, NULL, 1);
  check_beam(chip, 0, 0, -1, -1);
  assert_int_equal(lc747_beam(chip, LC747_BEAM_FIELDS), fields + 1);
  assert_int_equal(lc747_beam(chip, LC747_BEAM_FIELD2), 1);
  assert_int_equal(lc747_beam(chip, LC747_BEAM_LINES625), 0);
  SEND(chip, 0xDD);
  assert_int_equal(lc747_beam(chip, LC747_BEAM_LINES625), 1);
  lc747_free(chip);
}

TEST(a_restored_chip_goes_on_as_the_saved_one_did) {
  static uint16_t cvout[2][2 * LINE];
  lc747 *chips[2] = {chip_with_a_block(), new_chip(LC747_LC74725, 48000000)};
  lc747_run_until(chips[0], NULL, FIELD, LC747_OUT_CHARACTER);
  lc747_set(chips[0], LC747_SYNC_LEVEL, 2);
  lc747_advance_ns(chips[0], 30);
  char *saved = memory_zeroed(lc747_state_size() + 1, 1);
  lc747_save(chips[0], saved + 1);  // at any alignment
  lc747_restore(chips[1], saved + 1);
  free(saved);

  const uint64_t ticks = lc747_ticks(chips[0]);
  for (size_t i = 0; i < 2; i++) {
    assert_int_equal(lc747_part_of(chips[i]), LC747_LC74775);
    assert_int_equal(lc747_get(chips[i], LC747_OUT_CHARACTER), 1);
    assert_int_equal(lc747_driven(chips[i], LC747_SYNC_LEVEL), 2);
    assert_int_equal(lc747_glyph_line(chips[i], 1, 0), 0xFFF);
    lc747_advance_ns(chips[i], 30);
    assert_int_equal(lc747_ticks(chips[i]), ticks + 1);
    lc747_run(chips[i], &(lc747_block){.cvout = cvout[i]}, COUNT_OF(cvout[i]));
    lc747_free(chips[i]);
  }
  assert_memory_equal(cvout[0], cvout[1], sizeof cvout[0]);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(video_passes_three_ticks_late_and_held_pins_fill_in),
      cmocka_unit_test(pins_act_after_the_specified_delays),
      cmocka_unit_test(run_until_stops_at_the_first_change),
      cmocka_unit_test(fractions_of_a_tick_carry_over),
      cmocka_unit_test(send_keeps_to_the_datasheets_times),
      cmocka_unit_test(the_beam_is_where_cvout_was),
      cmocka_unit_test(a_restored_chip_goes_on_as_the_saved_one_did),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
