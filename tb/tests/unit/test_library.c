// SPDX-License-Identifier: MIT
// lc747.h: parts, pins, straps, levels and fonts, with good and bad arguments.
#include <stdio.h>
#include <string.h>

#include "sim/font/font.h"
#include "tb/tests/support/library.h"

enum { NO_PART = LC747_LC74775 + 1, NO_INPUT = LC747_CPDT_OPEN_DRAIN + 1 };

TEST(parts_have_the_datasheets_sizes) {
  static const struct {
    const char *name;
    unsigned rows, columns, cell_width, cell_height, glyphs, number;
  } wanted[] = {{"lc74725", 10, 24, 8, 8, 64, 74725},
                {"lc74760", 12, 24, 12, 18, 128, 74760},
                {"lc74775", 12, 24, 12, 18, 128, 74775}};
  EACH_PART(part) {
    const lc747_part_info *info = lc747_describe_part(part);
    assert_string_equal(info->name, wanted[part].name);
    assert_int_equal(info->rows, wanted[part].rows);
    assert_int_equal(info->columns, wanted[part].columns);
    assert_int_equal(info->cell_width, wanted[part].cell_width);
    assert_int_equal(info->cell_height, wanted[part].cell_height);
    assert_int_equal(info->glyphs, wanted[part].glyphs);
    assert_int_equal(info->number, wanted[part].number);
  }
  assert_null(lc747_describe_part((lc747_part)NO_PART));
}

TEST(a_new_chip_checks_its_part_and_clock) {
  assert_null(lc747_new((lc747_part)NO_PART, 0));
  assert_null(lc747_new(LC747_LC74775, 23999999));
  assert_null(lc747_new(LC747_LC74775, 60000001));
  lc747_free(NULL);

  static const uint32_t clocks[] = {0, 24000000, 60000000};
  EACH(uint32_t, hz, clocks) {
    lc747 *chip = new_chip(LC747_LC74760, *hz);
    assert_int_equal(lc747_part_of(chip), LC747_LC74760);
    assert_int_equal(lc747_clock_hz(chip), *hz ? *hz : 27000000);
    assert_int_equal(lc747_ticks(chip), 0);
    assert_int_equal(lc747_cvout(chip), 0);
    assert_int_equal(lc747_get(chip, (lc747_output)lc747_describe_part(LC747_LC74760)->outputs), 0);
    assert_int_equal(lc747_get(chip, (lc747_output)0), 0);
    lc747_free(chip);
  }
}

TEST(each_part_has_its_own_inputs) {
  static const char *const wanted[] = {
      "cs1_n=1/1 sclk=1/1 sin=1/1 rst_n=1/1 cvin=0/1023 synin=0/1023 cs2_n=1/1 sepin=1/1 "
      "lc_step=16384/32767 sync_level=0/1 cpdt_open_drain=0/1 ",
      "cs_n=1/1 sclk=1/1 sin=1/1 rst_n=1/1 cvin=0/1023 synin=0/1023 cvcr=512/1023 secam=0/1 "
      "lines625=0/1 pal=0/1 fsc443=0/1 hsync_active_low=0/1 vsync_active_low=0/1 ",
      "cs_n=1/1 sclk=1/1 sin=1/1 rst_n=1/1 cvin=0/1023 synin=0/1023 cvcr=512/1023 scl=1/1 sda=1/1 "
      "mute_n=1/1 lc_step=16384/32767 sync_level=0/3 blue2=0/1 "};
  EACH_PART(part) {
    char found[512] = "";
    for (lc747_input input = 0; input <= (lc747_input)NO_INPUT; input++) {
      const lc747_input_info *info = lc747_describe_input(part, input);
      if (info)
        snprintf(found + strlen(found), sizeof found - strlen(found), "%s=%u/%u ", info->name,
                 info->initial, info->most);
    }
    assert_string_equal(found, wanted[part]);
  }
  assert_null(lc747_describe_input((lc747_part)NO_PART, LC747_SCLK));
}

TEST(set_refuses_missing_inputs_and_large_values) {
  EACH_PART(part) {
    lc747 *chip = new_chip(part, 0);
    for (lc747_input input = 0; input <= (lc747_input)NO_INPUT; input++) {
      const lc747_input_info *info = lc747_describe_input(part, input);
      const unsigned most = info ? info->most : 0;
      assert_int_equal(lc747_driven(chip, input), info ? info->initial : 0);
      assert_int_equal(lc747_set(chip, input, 0), info != NULL);
      assert_int_equal(lc747_set(chip, input, most), info != NULL);
      assert_false(lc747_set(chip, input, most + 1));
      assert_false(lc747_set(chip, input, 0x10000));
      assert_int_equal(lc747_driven(chip, input), most);
    }
    lc747_free(chip);
  }
}

TEST(the_dot_clock_sets_the_lc_strap) {
  lc747 *chip = new_chip(LC747_LC74775, 48000000);
  assert_int_equal(lc747_driven(chip, LC747_LC_STEP), 9216);  // 6.75 / 48 * 65536
  assert_true(lc747_set_dot_clock(chip, 1000000));
  assert_int_equal(lc747_driven(chip, LC747_LC_STEP), 1365);
  assert_true(lc747_set_dot_clock(chip, 24000000));
  assert_false(lc747_set_dot_clock(chip, 24000001));
  assert_false(lc747_set_dot_clock(chip, 999999));
  assert_int_equal(lc747_driven(chip, LC747_LC_STEP), 32767);
  lc747_free(chip);

  chip = new_chip(LC747_LC74760, 0);
  assert_false(lc747_set_dot_clock(chip, 7000000));
  lc747_free(chip);
}

TEST(flat_levels_follow_the_straps) {
  static const struct {
    lc747_part part;
    unsigned sync_level;
    unsigned millivolts[LC747_LEVEL_CHARACTER1 + 2];  // by level, and one beyond
  } cases[] = {
      {LC747_LC74725, 0, {0, 1010, 1590, 0, 0, 1730, 2300, 2880, 0}},
      {LC747_LC74725, 1, {0, 810, 1400, 0, 0, 1550, 2130, 2690, 0}},
      {LC747_LC74760, 0, {0, 1000, 1597, 0, 0, 1713, 1873, 2914, 2702}},
      {LC747_LC74775, 0, {0, 1000, 1570, 0, 0, 1700, 2280, 2850, 0}},
      {LC747_LC74775, 1, {0, 800, 1370, 0, 0, 1500, 2080, 2650, 0}},
      {LC747_LC74775, 2, {0, 1400, 1970, 0, 0, 2100, 2680, 3250, 0}},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    lc747 *chip = new_chip(cases[i].part, 0);
    lc747_set(chip, LC747_SYNC_LEVEL, cases[i].sync_level);
    for (lc747_level level = 0; level < COUNT_OF(cases[i].millivolts); level++)
      assert_int_equal(lc747_level_code(chip, level), (cases[i].millivolts[level] + 2) / 4);
    lc747_free(chip);
  }
}

TEST(a_font_loads_only_whole_and_before_tick_0) {
  static uint16_t lines[128 * 18 + 1];
  EACH_PART(part) {
    const lc747_part_info *info = lc747_describe_part(part);
    const size_t count = (size_t)info->glyphs * info->cell_height;
    const unsigned widest = (1U << info->cell_width) - 1;
    lc747 *chip = new_chip(part, 0);
    const uint16_t built_in = lc747_glyph_line(chip, 0, 1);
    for (size_t i = 0; i < count; i++) lines[i] = (uint16_t)(~i & widest);

    assert_false(lc747_load_font(chip, NULL, count));
    assert_false(lc747_load_font(chip, lines, count - 1));
    assert_false(lc747_load_font(chip, lines, count + 1));
    lines[count - 1] ^= widest + 1;
    assert_false(lc747_load_font(chip, lines, count));
    assert_int_equal(lc747_glyph_line(chip, 0, 1), built_in);

    lines[count - 1] ^= widest + 1;
    assert_true(lc747_load_font(chip, lines, count));
    lc747_run(chip, NULL, 1);
    memset(lines, 0, sizeof lines);
    assert_false(lc747_load_font(chip, lines, count));
    for (unsigned i = 0; i < count; i++)
      assert_int_equal(lc747_glyph_line(chip, i / info->cell_height, i % info->cell_height),
                       ~i & widest);
    assert_int_equal(lc747_glyph_line(chip, 0, info->cell_height), 0);
    assert_int_equal(lc747_glyph_line(chip, info->glyphs, 0), 0);
    lc747_free(chip);
  }
}

TEST(the_built_in_fonts_are_those_in_the_fonts_folder) {
  EACH_PART(part) {
    const bool small = part == LC747_LC74725;
    font file;
    fault why;
    assert_true(font_read(&file, small ? "fonts/8x8.font" : "fonts/12x18.font",
                          small ? FONT_SIZE_8X8 : FONT_SIZE_12X18, &why));
    lc747 *chip = new_chip(part, 0);
    for (unsigned code = 0; code < file.count; code++)
      for (unsigned line = 0; line < file.height; line++)
        assert_int_equal(lc747_glyph_line(chip, code, line), file.rows[code][line]);
    lc747_free(chip);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(parts_have_the_datasheets_sizes),
      cmocka_unit_test(a_new_chip_checks_its_part_and_clock),
      cmocka_unit_test(each_part_has_its_own_inputs),
      cmocka_unit_test(set_refuses_missing_inputs_and_large_values),
      cmocka_unit_test(the_dot_clock_sets_the_lc_strap),
      cmocka_unit_test(flat_levels_follow_the_straps),
      cmocka_unit_test(a_font_loads_only_whole_and_before_tick_0),
      cmocka_unit_test(the_built_in_fonts_are_those_in_the_fonts_folder),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
