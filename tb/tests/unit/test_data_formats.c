// SPDX-License-Identifier: MIT
// The LC74775's twelve formats and their error handling, against the datasheet's tables.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <libzvbi.h>
#include <string.h>

#include "tb/tests/support/data_lines.h"
#include "tb/tests/support/data_packets.h"
#include "tb/tests/support/data_rig.h"

enum { HZ = 27000000, DCE = 1, EMS = 2, BMS = 4 };

static data_rig rig;
static uint64_t seed;

static void begin(uint32_t clk_hz, lc747_data_mode mode) {
  data_rig_init(&rig, clk_hz);
  assert_true(data_rig_command(&rig, 0xF5, (uint8_t)mode));
}

// Plays a line in a field of its own. True if DAV falls.
static bool play(lc747_data_mode format, const uint8_t *data) {
  data_rig_new_field(&rig);
  return data_rig_data(&rig, data_frame_line(data_service(format)), data_service(format), data);
}

static void expect_start(const uint8_t *start, size_t count) {
  uint8_t bytes[LC747_RESULT_BYTES];
  memset(bytes, 0xFF, sizeof bytes);
  memcpy(bytes, start, count);
  assert_true(data_rig_reads_as(&rig, bytes));
}

static void worked_examples(void **state) {
  (void)state;
  begin(HZ, LC747_MODE_VPS);
  assert_true(play(LC747_MODE_VPS,
                   (uint8_t[]){0xB1, 4, 0xA0, 0, 0, 0, 0, 0, 0xC3, 0x76, 0x3F, 0x41, 0xFF}));
  expect_start((uint8_t[]){0xC3, 0x76, 0x3F, 0x41, 0xA0, 0xFF, 0xFE, 0}, 8);
  begin(HZ, LC747_MODE_HEADER1);
  uint8_t header[LC747_LINE_BYTES];
  data_invent(header, LC747_MODE_HEADER1, &seed);
  memcpy(header + 34, (uint8_t[]){0x32, 0x31, 0x20, 0xB3, 0x32, 0xBA, 0x34, 0x31}, 8);
  assert_true(play(LC747_MODE_HEADER1, header));
  expect_start((uint8_t[]){0x4C, 0x8C, 0x04, 0xCD, 0x4C, 0x5D, 0x2C, 0x8C, 0}, 9);
  begin(HZ, LC747_MODE_WSS);
  assert_true(play(LC747_MODE_WSS, (uint8_t[]){0x08, 0}));
  expect_start((uint8_t[]){0x10, 0}, 2);
  assert_true(play(LC747_MODE_WSS, (uint8_t[]){0x07, 0}));
  expect_start((uint8_t[]){0xE0, 0}, 2);
}

static void every_format_at_every_clock(void **state) {
  (void)state;
  for (uint32_t clk_hz = 24000000; clk_hz <= 60000000; clk_hz += 1500000) {
    for (int i = 0; i < DATA_FORMATS; i++) {
      lc747_data_mode format = DATA_FORMAT_LIST[i];
      uint8_t data[LC747_LINE_BYTES];
      uint8_t bytes[LC747_RESULT_BYTES];
      begin(clk_hz, format);
      data_invent(data, format, &seed);
      assert_true(data_expect(bytes, format, data));
      assert_true(play(format, data));
      assert_true(data_rig_reads_as(&rig, bytes));
    }
  }
}

// With the checks off, the address alone decides.
static void every_value_of_the_address_bytes(void **state) {
  (void)state;
  static const lc747_data_mode FORMATS[] = {LC747_MODE_PDC, LC747_MODE_UDT, LC747_MODE_HEADER1};
  for (size_t i = 0; i < sizeof FORMATS / sizeof *FORMATS; i++) {
    begin(HZ, FORMATS[i]);
    data_rig_command(&rig, 0xF6, BMS);
    for (unsigned change = 0; change < 3 * 256; change++) {
      uint8_t data[LC747_LINE_BYTES];
      uint8_t bytes[LC747_RESULT_BYTES];
      data_invent(data, FORMATS[i], &seed);
      data[change / 256] = (uint8_t)change;
      assert_int_equal(play(FORMATS[i], data), data_expect(bytes, FORMATS[i], data));
    }
  }
}

static void hamming_agrees_with_libzvbi_on_every_byte(void **state) {
  (void)state;
  begin(HZ, LC747_MODE_PDC);
  for (unsigned byte = 0; byte < 256; byte++) {
    uint8_t data[LC747_LINE_BYTES];
    uint8_t bytes[LC747_RESULT_BYTES];
    data_invent(data, LC747_MODE_PDC, &seed);
    data[13 - 4 + byte % 13] = (uint8_t)byte;
    assert_int_equal(play(LC747_MODE_PDC, data), vbi_unham8(byte) >= 0);
    if (data_expect(bytes, LC747_MODE_PDC, data)) assert_true(data_rig_reads_as(&rig, bytes));
  }
}

// What COMMAND14 to 17 and the output table say of a format. Bit n of a set is byte n.
typedef struct {
  lc747_data_mode format;
  uint64_t unused;
  uint8_t flags_at;
  uint8_t by_enable[14];  // the wanted bytes, from ECV5 or ECP13 up
  uint8_t by_flag[14];    // the same in output order, if that differs
} error_table;

#define BYTES(from, to) ((2ULL << (to)) - (1ULL << (from)))

static const error_table TABLES[] = {
    {LC747_MODE_VPS,
     BYTES(3, 4) | BYTES(6, 10),
     7,
     {5, 11, 12, 13, 14, 15},
     {11, 12, 13, 14, 5, 15}},
    {LC747_MODE_PDC,
     BYTES(7, 12),
     7,
     {13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25},
     {16, 17, 18, 19, 20, 21, 22, 23, 14, 15, 24, 25, 13}},
    {LC747_MODE_UDT, BYTES(7, 12), 0, {0}, {0}},
    {LC747_MODE_HEADER1, BYTES(14, 37), 8, {38, 39, 40, 41, 42, 43, 44, 45}, {0}},
    {LC747_MODE_HEADER2, BYTES(14, 21), 8, {22, 23, 24, 25, 26, 27, 28, 29}, {0}},
    {LC747_MODE_HEADER3, BYTES(14, 29), 8, {30, 31, 32, 33, 34, 35, 36, 37}, {0}},
    {LC747_MODE_HEADER4, 0, 8, {14, 15, 16, 17, 18, 19, 20, 21}, {0}},
    {LC747_MODE_STATUS1, BYTES(7, 25), 10, {26, 27, 28, 29, 30, 31, 32, 33, 34, 35}, {0}},
    {LC747_MODE_STATUS2, BYTES(7, 35), 10, {36, 37, 38, 39, 40, 41, 42, 43, 44, 45}, {0}},
    {LC747_MODE_STATUS3, BYTES(7, 12), 10, {26, 27, 28, 29, 30, 31, 32, 33, 34, 35}, {0}},
    {LC747_MODE_STATUS4,
     BYTES(7, 12) | BYTES(26, 35),
     10,
     {36, 37, 38, 39, 40, 41, 42, 43, 44, 45},
     {0}},
};

static int place_in(const uint8_t *list, unsigned number) {
  const char *found = strchr((const char *)list, (int)number);
  return found ? (int)(found - (const char *)list) : -1;
}

// Plays `data` with an error in one byte that leaves the byte's value alone.
static bool play_spoilt(lc747_data_mode format, uint8_t *data, unsigned number) {
  static data_samples line;
  if (format == LC747_MODE_VPS) data[number - 3] &= 0xEF;  // a violated bit reads as 0
  data_elements elements = data_encode(data_service(format), data);
  bool *first = elements.high + elements.data_from;
  bool header = format >= LC747_MODE_HEADER1 && format <= LC747_MODE_HEADER4;
  if (format == LC747_MODE_VPS) {
    first[16 * (number - 3) + 6] = first[16 * (number - 3) + 7] = number % 2;
  } else if (header || number >= 26) {
    first[8 * (number - 4) + 7] ^= 1;
  } else {  // two of Hamming's protection bits
    first[8 * (number - 4) + 0] ^= 1;
    first[8 * (number - 4) + 2] ^= 1;
  }
  data_draw_elements(&line, HZ, &elements);
  data_rig_new_field(&rig);
  return data_rig_line(&rig, data_frame_line(elements.service), line.cvin);
}

static void set_checks(lc747_data_mode format, unsigned control, unsigned off) {
  unsigned ecv = format == LC747_MODE_VPS ? off : ~off;  // the other service's must not matter
  data_rig_command(&rig, 0xF6, (uint8_t)control);
  data_rig_command(&rig, 0xF7, ecv & 0x7F);
  data_rig_command(&rig, 0xF8, ~ecv & 0x7F);
  data_rig_command(&rig, 0xF9, ~ecv >> 7 & 0x7F);
}

static void which_bytes_are_checked(void **state) {
  (void)state;
  for (const error_table *table = TABLES; table < TABLES + sizeof TABLES / sizeof *TABLES;
       table++) {
    bool vps = table->format == LC747_MODE_VPS;
    for (unsigned control = 0; control <= BMS; control++) {
      begin(HZ, table->format);
      set_checks(table->format, control, 0);
      for (unsigned number = vps ? 3 : 7; number <= (vps ? 15 : 45); number++) {
        uint8_t data[LC747_LINE_BYTES];
        data_invent(data, table->format, &seed);
        bool checked = place_in(table->by_enable, number) >= 0 ||
                       (table->unused >> number & 1 && !(control & DCE));
        assert_int_equal(play_spoilt(table->format, data, number), !checked || control & BMS);
      }
    }
  }
}

static void check_wanted_byte(const error_table *table, int enable, unsigned control, bool off) {
  lc747_data_mode format = table->format;
  unsigned number = table->by_enable[enable];
  size_t at = number - (format == LC747_MODE_VPS ? 3 : 4);
  uint8_t old[LC747_LINE_BYTES];
  uint8_t data[LC747_LINE_BYTES];
  uint8_t bytes[LC747_RESULT_BYTES];
  data_invent(old, format, &seed);
  do data_invent(data, format, &seed);
  while (data[at] == old[at]);
  set_checks(format, control, off ? 1U << enable : ~(1U << enable));
  assert_true(play(format, old));
  assert_true(data_rig_read(&rig, bytes, 1));
  bool accepted = off || control & BMS;
  assert_int_equal(play_spoilt(format, data, number), accepted);
  bool written = off && control & (BMS | EMS);
  if (!written) data[at] = old[at];
  assert_true(data_expect(bytes, format, data));
  unsigned flag = (unsigned)(table->by_flag[0] ? place_in(table->by_flag, number) : enable);
  if (written && !table->by_flag[0]) bytes[flag] ^= 1;  // the wrong parity bit
  bytes[table->flags_at + flag / 8] |= 0x80 >> flag % 8;
  assert_true(data_rig_reads_as(&rig, accepted ? bytes : NULL));
}

static void a_wanted_byte_rejects_or_is_held_or_written(void **state) {
  (void)state;
  for (const error_table *table = TABLES; table < TABLES + sizeof TABLES / sizeof *TABLES;
       table++) {
    begin(HZ, table->format);
    for (int enable = 0; table->by_enable[enable]; enable++) {
      for (unsigned choice = 0; choice < 8; choice++) {
        check_wanted_byte(table, enable, choice & (BMS | EMS), choice & 1);
      }
    }
  }
}

static void a_byte_with_nothing_to_hold_is_all_ones(void **state) {
  (void)state;
  uint8_t data[LC747_LINE_BYTES];
  uint8_t bytes[LC747_RESULT_BYTES];
  begin(HZ, LC747_MODE_AUTO3);
  data_rig_command(&rig, 0xF6, BMS);
  for (int round = 0; round < 2; round++) {  // no result yet, and then one of PDC
    data_invent(data, LC747_MODE_VPS, &seed);
    assert_true(play_spoilt(LC747_MODE_VPS, data, 12));
    data_expect(bytes, LC747_MODE_VPS, data);
    bytes[1] = 0xFF;
    bytes[7] = 0x40;
    assert_true(data_rig_reads_as(&rig, bytes));
    data_invent(data, LC747_MODE_PDC, &seed);
    assert_true(play(LC747_MODE_PDC, data));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(worked_examples),
      cmocka_unit_test(every_format_at_every_clock),
      cmocka_unit_test(every_value_of_the_address_bytes),
      cmocka_unit_test(hamming_agrees_with_libzvbi_on_every_byte),
      cmocka_unit_test(which_bytes_are_checked),
      cmocka_unit_test(a_wanted_byte_rejects_or_is_held_or_written),
      cmocka_unit_test(a_byte_with_nothing_to_hold_is_all_ones),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
