// SPDX-License-Identifier: MIT
// The LC74775's I2C slave: addresses, commands, bus timing, and traffic that stops short.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <string.h>

#include "tb/tests/support/data_lines.h"
#include "tb/tests/support/data_packets.h"
#include "tb/tests/support/data_rig.h"

enum { HZ = 27000000 };

static data_rig rig;
static uint8_t result[LC747_RESULT_BYTES];
static uint64_t seed;

// Gives the slave a new VPS result.
static void feed(void) {
  uint8_t data[LC747_LINE_BYTES];
  data_invent(data, LC747_MODE_VPS, &seed);
  data_expect(result, LC747_MODE_VPS, data);
  assert_true(data_rig_data(&rig, 16, LC747_VPS, data));
}

static void write_bytes(const uint8_t *bytes, size_t count) {
  data_rig_start(&rig);
  assert_true(data_rig_send(&rig, RIG_WRITE));
  for (size_t i = 0; i < count; i++) assert_true(data_rig_send(&rig, bytes[i]));
  data_rig_stop(&rig);
}

static void expect_registers(const uint8_t *expected) {
  assert_memory_equal(rig.port.i2c.regs, expected, LC747_DATA_REGS);
}

static void expect_working(void) {
  assert_true(data_rig_command(&rig, 0xF5, 0));
  assert_true(data_rig_command(&rig, 0xF6, 0));
  feed();
  assert_true(data_rig_reads_as(&rig, result));
}

// The I2C standard's bus clear: up to nine clocks until SDA is free, and then START and STOP.
static void clear_bus(void) {
  int clocks = 0;
  while (!data_rig_bit(&rig, true)) assert_in_range(++clocks, 1, 9);
  data_rig_pins(&rig, true, false, 5000);
  data_rig_pins(&rig, true, true, 5000);
}

static void other_addresses_get_no_answer(void **state) {
  (void)state;
  data_rig_init(&rig, HZ);
  feed();
  for (unsigned address = 0; address < 256; address++) {
    if (address == RIG_WRITE || address == RIG_READ) continue;
    const uint8_t bytes[] = {(uint8_t)address, RIG_WRITE, 0xF5, 0x01, RIG_READ};
    data_rig_start(&rig);
    for (size_t i = 0; i < sizeof bytes; i++) {
      data_rig_send(&rig, bytes[i]);
    }
    data_rig_stop(&rig);
  }
  assert_int_equal(rig.pulls, 0);
  assert_true(data_rig_reads_as(&rig, result));
}

static void commands_share_a_transfer_and_second_bytes_repeat(void **state) {
  (void)state;
  data_rig_init(&rig, HZ);
  write_bytes((uint8_t[]){0x55, 0xF5, 0x7F, 0x11, 0xF6, 0x22, 0xF7, 0x33, 0xF8, 0x44, 0xF9, 0x15},
              12);
  expect_registers((uint8_t[]){0x11, 0x22, 0x33, 0x44, 0x15});
  write_bytes((uint8_t[]){0x2A}, 1);
  for (unsigned first = 0x80; first <= 0xFF; first++) {
    if (first < 0xF5 || first > 0xF9) write_bytes((uint8_t[]){(uint8_t)first, 0x00}, 2);
  }
  expect_registers((uint8_t[]){0x11, 0x22, 0x33, 0x44, 0x2A});
  assert_int_equal(rig.now & (LC747_DATA_VMWSEL | LC747_DATA_VMWSE2), LC747_DATA_VMWSEL);
  write_bytes((uint8_t[]){0xF6, 0x40}, 2);
  assert_int_equal(rig.now & (LC747_DATA_VMWSEL | LC747_DATA_VMWSE2), LC747_DATA_VMWSE2);
}

static void reset_frees_the_bus_and_clears_the_registers(void **state) {
  (void)state;
  data_rig_init(&rig, HZ);
  write_bytes((uint8_t[]){0xF5, 0x7F, 0xF6, 0x7F, 0xF7, 0x3F, 0xF8, 0x7F, 0xF9, 0x3F}, 10);
  data_rig_start(&rig);
  assert_true(data_rig_send(&rig, RIG_WRITE));
  rig.in.reset = true;
  data_rig_pins(&rig, true, true, 40);
  rig.in.reset = false;
  assert_false(rig.now & LC747_DATA_SDA_OE);
  assert_false(data_rig_send(&rig, 0xF5));
  write_bytes((uint8_t[]){0x01}, 1);
  expect_registers((uint8_t[LC747_DATA_REGS]){0});
}

static void a_repeated_start_turns_a_write_into_a_read(void **state) {
  (void)state;
  data_rig_init(&rig, HZ);
  feed();
  data_rig_start(&rig);
  assert_true(data_rig_send(&rig, RIG_WRITE) && data_rig_send(&rig, 0xF5) &&
              data_rig_send(&rig, 0));
  data_rig_start(&rig);
  assert_true(data_rig_send(&rig, RIG_READ));
  for (int i = 0; i < 6; i++) assert_int_equal(data_rig_receive(&rig, true), result[i]);
  assert_true(data_rig_reads_as(&rig, NULL));  // this START falls on a 1 of FE, and ends the read
  expect_working();
}

static void a_read_past_the_end_gives_ff_and_nack_ends_it(void **state) {
  (void)state;
  data_rig_init(&rig, HZ);
  feed();
  uint8_t bytes[300];
  assert_true(data_rig_read(&rig, bytes, sizeof bytes));
  assert_memory_equal(bytes, result, sizeof result);
  for (size_t i = 8; i < sizeof bytes; i++) assert_int_equal(bytes[i], 0xFF);
  feed();
  data_rig_start(&rig);
  assert_true(data_rig_send(&rig, RIG_READ));
  assert_int_equal(data_rig_receive(&rig, false), result[0]);
  for (int i = 0; i < 8; i++) assert_int_equal(data_rig_receive(&rig, true), 0xFF);
}

static void stop_or_start_in_mid_byte_drops_the_byte(void **state) {
  (void)state;
  for (int cut = 0; cut < 2 * 8; cut++) {
    data_rig_init(&rig, HZ);
    data_rig_start(&rig);
    assert_true(data_rig_send(&rig, RIG_WRITE) && data_rig_send(&rig, 0xF8));
    for (int bit = 0; bit < cut / 2; bit++) data_rig_bit(&rig, bit > 0);
    if (cut % 2) data_rig_stop(&rig);
    expect_working();
    expect_registers((uint8_t[LC747_DATA_REGS]){0});
  }
}

static void a_read_abandoned_at_any_bit_can_be_cleared(void **state) {
  (void)state;
  data_rig_init(&rig, HZ);
  for (int cut = 0; cut < 9 * 9; cut++) {
    feed();
    data_rig_start(&rig);
    assert_true(data_rig_send(&rig, RIG_READ));
    for (int clock = 0; clock < cut; clock++) data_rig_bit(&rig, clock % 9 != 8);
    clear_bus();
    assert_true(rig.now & LC747_DATA_DAV);
    expect_working();
  }
  assert_int_equal(rig.moves_while_high, 0);
}

static void random_wiggles_never_hang_the_slave(void **state) {
  (void)state;
  data_rig_init(&rig, HZ);
  for (int round = 0; round < 200; round++) {
    feed();
    data_rig_start(&rig);
    data_rig_send(&rig, round % 2 ? RIG_READ : RIG_WRITE);
    for (int step = 0; step < round; step++) {
      uint32_t choice = data_random(&seed);
      data_rig_pins(&rig, step % 2, choice & 1, (int)(choice >> 8) % 900);
      if (choice % 16 < 2) data_rig_pins(&rig, step % 2, choice & 2, (int)(choice >> 20) % 500);
    }
    clear_bus();
    expect_working();
  }
}

static void hold_and_set_up_times_at_their_limits(void **state) {
  (void)state;
  static const int TIMES_NS[][2] = {{5000, -300}, {5000, 0}, {5000, 4750}, {1250, 0}, {1250, 1150}};
  for (uint32_t clk_hz = 24000000; clk_hz <= 60000000; clk_hz += 1000000) {
    for (size_t i = 0; i < sizeof TIMES_NS / sizeof *TIMES_NS; i++) {
      data_rig_init(&rig, clk_hz);
      rig.half_clock_ns = TIMES_NS[i][0];
      rig.hold_ns = TIMES_NS[i][1];
      assert_true(data_rig_command(&rig, 0xF8, 0x55));
      expect_registers((uint8_t[]){0, 0, 0, 0x55, 0});
      expect_working();
      assert_int_equal(rig.moves_while_high, 0);
    }
  }
}

static void sda_moves_300_to_700_ns_after_scl_falls(void **state) {
  (void)state;
  for (uint32_t clk_hz = 24000000; clk_hz <= 60000000; clk_hz += 1000000) {
    data_rig_init(&rig, clk_hz);
    data_rig_start(&rig);
    assert_true(data_rig_send(&rig, RIG_WRITE));
    data_rig_pins(&rig, false, true, 300);
    assert_true(rig.now & LC747_DATA_SDA_OE);
    data_rig_pins(&rig, false, true,
                  300);  // the synchroniser and the output register take the rest
    assert_false(rig.now & LC747_DATA_SDA_OE);
  }
}

// Sends a byte with a spike on each pin in each half of each clock.
static void send_spiky(uint8_t byte, int spike_ns) {
  for (int step = 0; step < 16; step++) {
    bool scl = step % 2;
    bool sda = byte >> (7 - step / 2) & 1;
    for (int pin = 0; pin < 3; pin++) {
      data_rig_pins(&rig, scl, sda, 1500);
      data_rig_pins(&rig, scl ^ (pin == 0), sda ^ (pin == 1), spike_ns);
    }
  }
  data_rig_bit(&rig, true);
}

static void spikes_are_ignored(void **state) {
  (void)state;
  for (uint32_t clk_hz = 24000000; clk_hz <= 60000000; clk_hz += 3000000) {
    // Unaligned, 50 ns can touch one more tick than it lasts.
    int touched_ns = (int)((clk_hz / 20000000 + 1) * 1000000000ULL / clk_hz);
    for (int wide = 0; wide < 2; wide++) {
      data_rig_init(&rig, clk_hz);
      data_rig_start(&rig);
      send_spiky(RIG_WRITE, touched_ns);
      send_spiky(0xF8, touched_ns);
      send_spiky(0x55, wide ? 200 : touched_ns);
      assert_int_equal(rig.port.i2c.regs[LC747_REG_F8] == 0x55, !wide);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(other_addresses_get_no_answer),
      cmocka_unit_test(commands_share_a_transfer_and_second_bytes_repeat),
      cmocka_unit_test(reset_frees_the_bus_and_clears_the_registers),
      cmocka_unit_test(a_repeated_start_turns_a_write_into_a_read),
      cmocka_unit_test(a_read_past_the_end_gives_ff_and_nack_ends_it),
      cmocka_unit_test(stop_or_start_in_mid_byte_drops_the_byte),
      cmocka_unit_test(a_read_abandoned_at_any_bit_can_be_cleared),
      cmocka_unit_test(random_wiggles_never_hang_the_slave),
      cmocka_unit_test(hold_and_set_up_times_at_their_limits),
      cmocka_unit_test(sda_moves_300_to_700_ns_after_scl_falls),
      cmocka_unit_test(spikes_are_ignored),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
