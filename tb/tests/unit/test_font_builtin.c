// SPDX-License-Identifier: MIT
// The built-in fonts keep the rules of docs/reference/fonts.md, and specimen sheets show what a
// font holds.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <stdlib.h>
#include <string.h>

#include "sim/font/font.h"

enum { NONE = -1 };

static int code_of(const charmap *map, uint32_t character) {
  uint8_t code = 0;
  return charmap_code(map, character, &code) ? code : NONE;
}

// Bit r is set if row r has a dot.
static uint32_t lit_rows(const font *glyphs, unsigned code) {
  uint32_t lit = 0;
  for (unsigned row = 0; row < glyphs->height; row++)
    if (glyphs->rows[code][row]) lit |= 1U << row;
  return lit;
}

static void check_font(font_size size, const char *path, unsigned first_top_space) {
  font built;
  font read;
  fault why;
  font_builtin(&built, size);
  assert_true(font_read(&read, path, size, &why));
  assert_string_equal(read.warning, "");
  assert_memory_equal(built.rows, read.rows, sizeof read.rows);
  assert_int_equal(built.characters.count, read.characters.count);
  for (unsigned i = 0; i < read.characters.count; i++) {
    assert_int_equal(built.characters.entries[i].character, read.characters.entries[i].character);
    assert_int_equal(built.characters.entries[i].code, read.characters.entries[i].code);
  }
  for (unsigned code = 0; code < size.count; code++) {
    const uint32_t lit = lit_rows(&built, code);
    assert_int_equal(!lit, code == ' ' || code >= first_top_space);
    assert_int_equal(!charmap_character(&built.characters, (uint8_t)code), code >= first_top_space);
    assert_int_equal(lit & (1U | 1U << (size.height - 1)), 0);
    for (unsigned row = 0; row < size.height; row++)
      assert_int_equal(built.rows[code][row] & (1U | 1U << (size.width - 1)), 0);
    for (unsigned other = 0; lit && other < code; other++)
      assert_memory_not_equal(built.rows[code], built.rows[other], sizeof built.rows[0]);
  }
}

static void tables_match_the_files_with_margins_and_no_twins(void **state) {
  (void)state;
  check_font(FONT_SIZE_12X18, "fonts/12x18.font", 0x7E);
  check_font(FONT_SIZE_8X8, "fonts/8x8.font", 0x3F);
}

static void large_font_has_ascii_at_its_codes(void **state) {
  (void)state;
  const charmap *map = charmap_builtin(FONT_SIZE_12X18);
  for (uint32_t c = ' '; c <= '}'; c++) {
    assert_int_equal(code_of(map, c), c);
    assert_int_equal(charmap_character(map, (uint8_t)c), c);
  }
  assert_in_range(code_of(map, '~'), 0x00, 0x1F);
  assert_int_equal(code_of(map, U'▶'), 0x00);
  assert_int_equal(code_of(map, U'€'), NONE);
}

static void small_font_folds_letters_to_six_bits(void **state) {
  (void)state;
  const charmap *map = charmap_builtin(FONT_SIZE_8X8);
  for (uint32_t c = 'A'; c <= 'Z'; c++) {
    assert_int_equal(code_of(map, c), c & 0x3F);
    assert_int_equal(code_of(map, c - 'A' + 'a'), c & 0x3F);
    assert_int_equal(charmap_character(map, c & 0x3F), c);
  }
  for (uint32_t c = ' '; c <= '>'; c++) assert_int_equal(code_of(map, c), c);
  assert_int_equal(code_of(map, '?'), 0x1F);
}

static void check_height(font_size size, const char *letters, unsigned top, unsigned bottom) {
  font built;
  font_builtin(&built, size);
  for (; *letters; letters++) {
    uint8_t code = 0;
    assert_true(charmap_code(&built.characters, (uint8_t)*letters, &code));
    assert_int_equal(lit_rows(&built, code), (2U << bottom) - (1U << top));
  }
}

static void letters_share_a_baseline(void **state) {
  (void)state;
  const char *tall = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789bdfhkl";
  check_height(FONT_SIZE_8X8, tall, 1, 6);
  check_height(FONT_SIZE_12X18, tall, 1, 14);
  check_height(FONT_SIZE_12X18, "acemnorsuvwxz", 5, 14);
  check_height(FONT_SIZE_12X18, "gpqy", 5, 16);
}

static size_t count_grey(const picture *sheet, uint8_t level) {
  const uint8_t grey[] = {level, level, level};
  size_t count = 0;
  for (size_t i = 0; i < (size_t)sheet->width * sheet->height; i++)
    count += memcmp(sheet->rgb + i * 3, grey, 3) == 0;
  return count;
}

static void specimen_borders_stay_inside_the_cell(void **state) {
  (void)state;
  enum { PIXELS_A_DOT = 9 };
  font two_dots = {.width = 12, .height = 18, .count = 128};
  two_dots.rows[0x00][5] = 0x020;   // eight neighbours
  two_dots.rows[0x7F][17] = 0x001;  // in a corner: three
  const picture sheet = font_specimen(&two_dots);
  assert_int_equal(count_grey(&sheet, 255), 2 * PIXELS_A_DOT);
  assert_int_equal(count_grey(&sheet, 0), (8 + 3) * PIXELS_A_DOT);
  free(sheet.rgb);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(tables_match_the_files_with_margins_and_no_twins),
      cmocka_unit_test(large_font_has_ascii_at_its_codes),
      cmocka_unit_test(small_font_folds_letters_to_six_bits),
      cmocka_unit_test(letters_share_a_baseline),
      cmocka_unit_test(specimen_borders_stay_inside_the_cell),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
