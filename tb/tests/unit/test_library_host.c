// SPDX-License-Identifier: MIT
// lc747.h: the field tables, and registers and cells as the serial port writes them.
#include <stdio.h>
#include <string.h>

#include "tb/tests/support/library.h"

// A row of a datasheet's command table: the name of each data bit, or a dash.
typedef struct {
  lc747_part part;
  uint8_t number, command;
  const char *bits;  // 3 to 0 of the first byte, then 6 to 0 of the second
} table_row;

static const table_row COMMAND_TABLES[] = {
    {LC747_LC74725, 0, 0x80, "V3 V2 V1 V0 - - H4 H3 H2 H1 H0"},
    {LC747_LC74725, 2, 0xA0, "- VS20 - VS10 FS VP5 VP4 VP3 VP2 VP1 VP0"},
    {LC747_LC74725, 3, 0xB0, "EGP HS20 - HS10 LC HP5 HP4 HP3 HP2 HP1 HP0"},
    {LC747_LC74725, 4, 0xC0, "TSTMOD RAMERS OSCSTP SYSRST EGL NON EG BK1 BK0 RV DSPON"},
    {LC747_LC74725, 5, 0xD0, "BCL PH RSN INT - - MUT MOD0 CTL3 CTL2 SEL0"},
    {LC747_LC74760, 0, 0x80, "V3 V2 V1 V0 - - H4 H3 H2 H1 H0"},
    {LC747_LC74760, 1, 0x90, "- - AT2 AT1 - - - - - - -"},
    {LC747_LC74760, 2, 0xA0, "SZ21 SZ20 SZ11 SZ10 - VP5 VP4 VP3 VP2 VP1 VP0"},
    {LC747_LC74760, 3, 0xB0, "SZB1 SZB0 SZ91 SZ90 - HP5 HP4 HP3 HP2 HP1 HP0"},
    {LC747_LC74760, 4, 0xC0, "SYSRST RAMERS OSCSTP RND NON BLK1 BLK0 BK1 ATS - DSPON"},
    {LC747_LC74760, 5, 0xD0, "PH2 PH1 PH0 INT TST CHAL BKL RSL1 RSL0 - -"},
    {LC747_LC74760, 6, 0xE0, "MOD3 MOD2 MOD1 MOD0 - - - IOS BCOL1 BCOL0 CBOFF"},
    {LC747_LC74760, 7, 0xF0, "- - - - - LIN5 LIN4 LIN3 LIN2 LIN1 LIN0"},
    {LC747_LC74760, 7, 0xF1, "- - - - - LIN11 LIN10 LIN9 LIN8 LIN7 LIN6"},
    {LC747_LC74775, 0, 0x80, "V3 V2 V1 V0 - - H4 H3 H2 H1 H0"},
    {LC747_LC74775, 2, 0xA0, "VS21 VS20 VS11 VS10 FS VP5 VP4 VP3 VP2 VP1 VP0"},
    {LC747_LC74775, 3, 0xB0, "HS21 HS20 HS11 HS10 LC HP5 HP4 HP3 HP2 HP1 HP0"},
    {LC747_LC74775, 4, 0xC0, "TSTMOD RAMERS OSCSTP SYSRST BLK2 BLK1 BLK0 BK1 BK0 RV DSPON"},
    {LC747_LC74775, 5, 0xD0, "NP1 NP0 NON INT RSHLV2 HLFINT BCL CB PH2 PH1 PH0"},
    {LC747_LC74775, 6, 0xE0, "SEL0 MOD0 DISLIN MUT RN2 RN1 RN0 SN3 SN2 SN1 SN0"},
    {LC747_LC74775, 7, 0xF0, "- - - - CINSEL CINCTL VNPSEL VSPSEL MSKERS MSKSEL EGL"},
    {LC747_LC74775, 8, 0xF1, "- - - - LNA3 LNA2 LNA1 LNA0 LPA2 LPA1 LPA0"},
    {LC747_LC74775, 9, 0xF2, "- - - - LNB3 LNB2 LNB1 LNB0 LPB2 LPB1 LPB0"},
    {LC747_LC74775, 10, 0xF3, "- - - - LNC3 LNC2 LNC1 LNC0 LPC2 LPC1 LPC0"},
    {LC747_LC74775, 11, 0xF4, "- - - - - VSPDCK VSPSLC LNCSEL MOD3 LNBSEL MOD2"},
    {LC747_LC74775, 12, 0xF5, "- - - - - OTDCS1 OTDCS0 HLFTON SEL2 OTHS IND3"},
    {LC747_LC74775, 18, 0xFB, "- - - - - RNE0 SJNS3 SJNS2 SJNS1 SJCS1 SJCS0"},
};

// How many of the serial port's one-bit names read as 1.
static unsigned bits_set(const lc747 *chip) {
  unsigned count = 0;
  const lc747_field *field = NULL;
  for (size_t i = 0; (field = lc747_describe_field(lc747_part_of(chip), i)); i++)
    if (field->width == 1 && !(field->flags & LC747_FIELD_I2C))
      count += (unsigned)lc747_register(chip, field->name);
  return count;
}

static void check_bit(const table_row *row, const char *name, bool first, unsigned shift) {
  const bool action = strcmp(name, "RAMERS") == 0 || strcmp(name, "SYSRST") == 0;
  const lc747_field *field = lc747_find_field(row->part, name);
  require(field, "no field %s", name);
  assert_int_equal(field->command, row->command);
  assert_int_equal(field->number, row->number);
  assert_int_equal(field->shift, shift);
  assert_int_equal(field->width, 1);
  assert_int_equal(field->flags & ~LC747_FIELD_ALIAS,
                   (first ? LC747_FIELD_FIRST_BYTE : 0) | (action ? LC747_FIELD_ACTION : 0));

  lc747 *chip = new_chip(row->part, 0);
  if (first)
    SEND(chip, row->command | 1U << shift);
  else
    SEND(chip, row->command, 1U << shift);
  assert_int_equal(lc747_register(chip, name), !action);
  assert_int_equal(bits_set(chip), !action);
  lc747_free(chip);
}

TEST(every_bit_of_the_command_tables_has_its_name) {
  unsigned named[LC747_LC74775 + 1] = {0};
  EACH(table_row, row, COMMAND_TABLES) {
    char bits[80];
    snprintf(bits, sizeof bits, "%s", row->bits);
    unsigned place = 0;
    for (const char *name = strtok(bits, " "); name; name = strtok(NULL, " "), place++) {
      if (*name == '-') continue;
      check_bit(row, name, place < 4, place < 4 ? 3 - place : 10 - place);
      named[row->part]++;
    }
    assert_int_equal(place, 11);
  }

  EACH_PART(part) {
    unsigned covered = 0;
    const lc747_field *field = NULL;
    for (size_t i = 0; (field = lc747_describe_field(part, i)); i++) {
      assert_ptr_equal(lc747_find_field(part, field->name), field);
      if (!(field->flags & (LC747_FIELD_ALIAS | LC747_FIELD_I2C))) covered += field->width;
    }
    assert_int_equal(covered, named[part]);
  }
}

TEST(names_match_whole_and_in_any_case) {
  lc747 *chip = new_chip(LC747_LC74775, 0);
  SEND(chip, 0xA9, 0x2B);
  assert_int_equal(lc747_register(chip, "vP"), 0x2B);
  assert_int_equal(lc747_register(chip, "vs2"), 2);
  static const char *const unknown[] = {"", "VP6", "DSP", "DSPONN", "EGP", NULL};
  for (size_t i = 0; i < COUNT_OF(unknown); i++)
    assert_int_equal(lc747_register(chip, unknown[i]), -1);
  assert_null(lc747_find_field((lc747_part)(LC747_LC74775 + 1), "VP"));
  assert_null(lc747_describe_field((lc747_part)(LC747_LC74775 + 1), 0));
  lc747_free(chip);
}

static void check_cell(const lc747 *chip, unsigned row, unsigned column, unsigned code,
                       unsigned attributes) {
  uint8_t found[2] = {0xFF, 0xFF};
  assert_true(lc747_cell(chip, row, column, &found[0], NULL));
  assert_true(lc747_cell(chip, row, column, NULL, &found[1]));
  require(found[0] == code && found[1] == attributes, "cell %u, %u is %02X with %u", row, column,
          found[0], found[1]);
}

TEST(characters_fill_cells_and_wrap) {
  static const uint8_t codes[] = {0x01, 0x41, 0x41};
  static const uint8_t attributes[] = {LC747_AT, LC747_AT2, LC747_AT};
  EACH_PART(part) {
    const lc747_part_info *info = lc747_describe_part(part);
    lc747 *chip = new_chip(part, 0);
    assert_false(lc747_cell(chip, info->rows, 0, NULL, NULL));
    assert_false(lc747_cell(chip, 0, 24, NULL, NULL));
    SEND(chip, 0x80 | (info->rows - 1), 23, 0x92, 0xC1);
    SEND(chip, 0x90, 0x05);
    check_cell(chip, info->rows - 1U, 23, codes[part], attributes[part]);
    check_cell(chip, 0, 0, 0x05, 0);
    check_cell(chip, 0, 1, info->glyphs - 1U, 0);

    SEND(chip, 0x82, 30, 0x90, 1, 2, 3);  // two are off the screen
    check_cell(chip, 2, 0, 3, 0);
    assert_int_equal(lc747_register(chip, "V"), 2);
    assert_int_equal(lc747_register(chip, "H"), 1);
    lc747_free(chip);
  }
}

TEST(a_byte_can_be_seen_as_soon_as_its_last_bit_is_in) {
  lc747 *chip = new_chip(LC747_LC74775, 0);
  lc747_set(chip, LC747_CS_N, 0);
  clock_in(chip, 0x83, 7);
  assert_int_equal(lc747_register(chip, "V"), 0);
  clock_in(chip, 1, 1);
  assert_int_equal(lc747_register(chip, "V"), 3);
  clock_in(chip, 0x4190, 16);
  check_cell(chip, 3, 0, 0x41, 0);

  clock_in(chip, 0, 3);  // lc747_send() ends this transfer before it begins its own
  SEND(chip, 0xA0, 9);
  assert_int_equal(lc747_register(chip, "VP"), 9);
  lc747_free(chip);
}

TEST(an_erase_takes_time_and_resets_leave_cells) {
  lc747 *chip = new_chip(LC747_LC74775, 0);
  SEND(chip, 0xA0, 9, 0x8B, 23, 0x90, 0x41, 0x42);
  SEND(chip, 0xC1, 0xA0, 7);
  assert_int_equal(bits_set(chip), 0);
  SEND(chip, 0xA0, 9);
  lc747_set(chip, LC747_RST_N, 0);
  lc747_run(chip, NULL, 1);
  lc747_set(chip, LC747_RST_N, 1);
  assert_int_equal(bits_set(chip), 0);
  check_cell(chip, 0, 0, 0x42, 0);

  SEND(chip, 0xC4);
  SEND(chip, 0x90, 0x43);  // too early
  check_cell(chip, 0, 0, 0x7F, 0);
  check_cell(chip, 11, 23, 0x41, 0);
  lc747_advance_ns(chip, 490000);
  check_cell(chip, 11, 23, 0x7F, 0);
  SEND(chip, 0x90, 0x44);
  check_cell(chip, 0, 1, 0x44, 0);
  lc747_free(chip);
}

TEST(the_last_command_to_name_a_row_wins) {
  lc747 *chip = new_chip(LC747_LC74775, 0);
  SEND(chip, 0xF1, 12 << 3 | 5, 0xF2, 3 << 3 | 6, 0xF3, 15 << 3 | 7);
  assert_int_equal(lc747_register(chip, "LNA"), 0);
  assert_int_equal(lc747_register(chip, "LPA"), 0);
  assert_int_equal(lc747_register(chip, "LPB"), 6);
  assert_int_equal(lc747_register(chip, "LNC"), 15);
  SEND(chip, 0xF1, 1, 0xF2, 2);  // neither names a row
  assert_int_equal(lc747_register(chip, "LPA"), 1);
  lc747_free(chip);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_bit_of_the_command_tables_has_its_name),
      cmocka_unit_test(names_match_whole_and_in_any_case),
      cmocka_unit_test(characters_fill_cells_and_wrap),
      cmocka_unit_test(a_byte_can_be_seen_as_soon_as_its_last_bit_is_in),
      cmocka_unit_test(an_erase_takes_time_and_resets_leave_cells),
      cmocka_unit_test(the_last_command_to_name_a_row_wins),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
