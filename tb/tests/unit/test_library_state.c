// SPDX-License-Identifier: MIT
// The library's list of the specified state.
#include <string.h>

#include "tb/tests/support/library.h"

enum { ROOM = 1024 };

static int32_t value_of(const lc747 *chip, const char *name, unsigned row, unsigned column) {
  int32_t values[ROOM];
  const size_t count = lc747_read_items(chip, values, ROOM);
  lc747_item item;
  for (size_t i = 0; i < count && lc747_describe_item(lc747_part_of(chip), i, &item); i++) {
    const bool named = !strcmp(item.name, name) || (item.field && !strcmp(item.field->name, name));
    if (named && item.row == row && item.column == column) return values[i];
  }
  require(false, "no item is called %s", name);
}

TEST(each_item_has_one_value_that_fits_its_width) {
  EACH_PART(part) {
    lc747 *chip = new_chip(part, 27000000);
    lc747_run(chip, NULL, 5000);
    int32_t values[ROOM];
    const size_t count = lc747_read_items(chip, values, ROOM);
    lc747_item item;
    assert_false(lc747_describe_item(part, count, &item));
    for (size_t i = 0; i < count; i++) {
      assert_true(lc747_describe_item(part, i, &item));
      if (values[i] == LC747_ITEM_UNDEFINED) continue;
      const int32_t least = item.flags & LC747_ITEM_SIGNED ? -(1 << (item.width - 1)) : 0;
      require(values[i] >= least && values[i] < least + (1 << item.width), "%s is %d", item.name,
              (int)values[i]);
    }
    int32_t few[3];
    assert_int_equal(lc747_read_items(chip, few, COUNT_OF(few)), COUNT_OF(few));
    assert_memory_equal(few, values, sizeof few);
    assert_int_equal(lc747_read_items(chip, NULL, 0), 0);
    lc747_free(chip);
  }
}

TEST(a_write_shows_in_the_cursor_and_its_cell) {
  EACH_PART(part) {
    lc747 *chip = new_chip(part, 27000000);
    SEND(chip, 0x83, 0x17, 0x90, 0x21);
    assert_int_equal(value_of(chip, "vram", 3, 23), 0x21);
    assert_int_equal(value_of(chip, "cursor.row", 0, 0), 4);
    assert_int_equal(value_of(chip, "cursor.column", 0, 0), 0);
    lc747_free(chip);
  }
}

// By docs/spec/host.md, a byte whose last bit is in tick t shows in tick t+4.
TEST(a_byte_shows_when_the_other_blocks_see_it) {
  lc747 *chip = new_chip(LC747_LC74775, 27000000);
  lc747_set(chip, LC747_CS_N, 0);
  clock_in(chip, 0x0AA0, 16);
  lc747_run(chip, NULL, 2);
  assert_int_equal(value_of(chip, "VP", 0, 0), 0);
  lc747_run(chip, NULL, 1);
  assert_int_equal(value_of(chip, "VP", 0, 0), 10);
  lc747_free(chip);
}

TEST(an_erase_has_an_address_only_while_it_runs) {
  lc747 *chip = new_chip(LC747_LC74775, 27000000);
  assert_int_equal(lc747_erase_interval(chip), 480 * 27 / (32 * 12));
  assert_true(value_of(chip, "erase.address", 0, 0) == LC747_ITEM_UNDEFINED);
  lc747_set(chip, LC747_CS_N, 0);
  clock_in(chip, 0xC4, 8);
  lc747_run(chip, NULL, 3 + 5 * lc747_erase_interval(chip));
  assert_int_equal(value_of(chip, "erase.address", 0, 0), 5);
  lc747_free(chip);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_item_has_one_value_that_fits_its_width),
      cmocka_unit_test(a_write_shows_in_the_cursor_and_its_cell),
      cmocka_unit_test(a_byte_shows_when_the_other_blocks_see_it),
      cmocka_unit_test(an_erase_has_an_address_only_while_it_runs),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
