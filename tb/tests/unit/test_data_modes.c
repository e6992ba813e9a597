// SPDX-License-Identifier: MIT
// Which lines the LC74775 slices, DAV, the automatic modes, and results that meet a read.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "tb/tests/support/data_lines.h"
#include "tb/tests/support/data_packets.h"
#include "tb/tests/support/data_rig.h"

enum { HZ = 27000000, PDC_LINE = 10, VPS_LINE = 16, LATE_PDC_LINE = 20 };

static data_rig rig;
static uint64_t seed;

typedef struct {
  uint8_t bytes[LC747_RESULT_BYTES];
} result;

static void begin(lc747_data_mode mode) {
  data_rig_init(&rig, HZ);
  assert_true(data_rig_command(&rig, 0xF5, (uint8_t)mode));
}

// Plays fresh data, and returns what it should read as.
static result play(lc747_data_mode format, unsigned frame_line) {
  uint8_t data[LC747_LINE_BYTES];
  result sent;
  data_invent(data, format, &seed);
  assert_true(data_expect(sent.bytes, format, data));
  data_rig_data(&rig, frame_line, data_service(format), data);
  return sent;
}

static bool has_data(void) {
  return !(rig.now & LC747_DATA_DAV);
}

static void expect(result sent) {
  assert_true(data_rig_reads_as(&rig, sent.bytes));
}

static void expect_nothing(void) {
  assert_false(has_data());
  assert_true(data_rig_reads_as(&rig, NULL));
}

static void each_service_keeps_to_its_lines(void **state) {
  (void)state;
  static const lc747_data_mode FORMATS[] = {LC747_MODE_VPS, LC747_MODE_PDC, LC747_MODE_UDT,
                                            LC747_MODE_WSS};
  for (size_t i = 0; i < sizeof FORMATS / sizeof *FORMATS; i++) {
    begin(FORMATS[i]);
    for (unsigned line = 1; line <= 625; line++) {
      bool sliced = (line >= 5 && line <= 22) || (line >= 318 && line <= 335);
      if (FORMATS[i] == LC747_MODE_VPS) sliced = line == 16;
      if (FORMATS[i] == LC747_MODE_WSS) sliced = line == 23;
      data_rig_new_field(&rig);
      play(FORMATS[i], line);
      assert_int_equal(has_data(), sliced);
    }
  }
}

static void nothing_is_sliced_without_lock_625_lines_and_a_clock(void **state) {
  (void)state;
  bool *const needs[] = {&rig.in.locked, &rig.in.lines625, &rig.in.stop, &rig.in.reset};
  for (size_t i = 0; i < sizeof needs / sizeof *needs; i++) {
    begin(LC747_MODE_VPS);
    *needs[i] = !*needs[i];
    play(LC747_MODE_VPS, VPS_LINE);
    *needs[i] = !*needs[i];
    expect_nothing();
    expect(play(LC747_MODE_VPS, VPS_LINE));
  }
}

static void dav_rises_with_a_read_or_the_next_field(void **state) {
  (void)state;
  begin(LC747_MODE_VPS);
  expect_nothing();
  result sent = play(LC747_MODE_VPS, VPS_LINE);
  assert_true(data_rig_command(&rig, 0xF5, 0x00));
  assert_true(data_rig_data(&rig, 316, LC747_VPS, NULL));
  expect(sent);
  expect_nothing();
  sent = play(LC747_MODE_VPS, VPS_LINE);
  assert_false(data_rig_data(&rig, 317, LC747_VPS, NULL));
  expect(sent);  // a slow host still gets it
}

static void a_new_mode_or_a_reset_drops_the_result(void **state) {
  (void)state;
  begin(LC747_MODE_VPS);
  play(LC747_MODE_VPS, VPS_LINE);
  data_rig_command(&rig, 0xF5, LC747_MODE_PDC);
  expect_nothing();
  play(LC747_MODE_PDC, PDC_LINE);
  assert_true(has_data());
  rig.in.reset = true;
  data_rig_pins(&rig, true, true, 40);
  rig.in.reset = false;
  expect_nothing();
  expect(play(LC747_MODE_VPS, VPS_LINE));
}

static void data_that_arrives_during_a_read_waits_for_its_end(void **state) {
  (void)state;
  begin(LC747_MODE_UDT);
  for (int arrival = 0; arrival < 8 * LC747_RESULT_BYTES; arrival++) {
    result first = play(LC747_MODE_UDT, PDC_LINE);
    result second = {0};
    result got = {0};
    data_rig_start(&rig);
    assert_true(data_rig_send(&rig, RIG_READ));
    for (int bit = 0; bit < 8 * LC747_RESULT_BYTES; bit++) {
      if (bit == arrival) {
        second = play(LC747_MODE_UDT, PDC_LINE + 1);
        play(LC747_MODE_UDT, PDC_LINE + 2);
      }
      got.bytes[bit / 8] |= data_rig_bit(&rig, true) << (7 - bit % 8);
      if (bit % 8 == 7) data_rig_bit(&rig, bit / 8 == LC747_RESULT_BYTES - 1);
    }
    data_rig_stop(&rig);
    assert_memory_equal(got.bytes, first.bytes, sizeof got.bytes);
    assert_true(has_data());
    expect(second);
  }
}

// The preferred service shuts out the other for 63 fields.
static void check_preference(lc747_data_mode mode, lc747_data_mode best, lc747_data_mode other) {
  unsigned best_line = data_frame_line(data_service(best));
  unsigned other_line = data_frame_line(data_service(other));
  begin(mode);
  expect(play(other, other_line));
  for (int round = 0; round < 2; round++) {
    expect(play(best, best_line));
    for (int field = 0; field < (round ? 63 : 40); field++) {
      play(other, other_line);
      assert_false(has_data());
      data_rig_new_field(&rig);
    }
  }
  expect(play(other, other_line));
}

static void automatic_1_prefers_pdc(void **state) {
  (void)state;
  check_preference(LC747_MODE_AUTO1, LC747_MODE_PDC, LC747_MODE_VPS);
}

static void automatic_2_prefers_vps(void **state) {
  (void)state;
  check_preference(LC747_MODE_AUTO2, LC747_MODE_VPS, LC747_MODE_PDC);
}

static void automatic_3_takes_the_latest(void **state) {
  (void)state;
  begin(LC747_MODE_AUTO3);
  play(LC747_MODE_PDC, PDC_LINE);
  expect(play(LC747_MODE_VPS, VPS_LINE));
  play(LC747_MODE_VPS, VPS_LINE);
  expect(play(LC747_MODE_PDC, LATE_PDC_LINE));
}

static void automatic_4_takes_the_first_of_a_field(void **state) {
  (void)state;
  begin(LC747_MODE_AUTO4);
  play(LC747_MODE_PDC, PDC_LINE);
  data_rig_new_field(&rig);
  result first = play(LC747_MODE_VPS, VPS_LINE);
  play(LC747_MODE_PDC, LATE_PDC_LINE);
  expect(first);
  first = play(LC747_MODE_PDC, PDC_LINE);
  play(LC747_MODE_VPS, VPS_LINE);
  expect(first);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_service_keeps_to_its_lines),
      cmocka_unit_test(nothing_is_sliced_without_lock_625_lines_and_a_clock),
      cmocka_unit_test(dav_rises_with_a_read_or_the_next_field),
      cmocka_unit_test(a_new_mode_or_a_reset_drops_the_result),
      cmocka_unit_test(data_that_arrives_during_a_read_waits_for_its_end),
      cmocka_unit_test(automatic_1_prefers_pdc),
      cmocka_unit_test(automatic_2_prefers_vps),
      cmocka_unit_test(automatic_3_takes_the_latest),
      cmocka_unit_test(automatic_4_takes_the_first_of_a_field),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
