// SPDX-License-Identifier: MIT
// LN21, the output buffer and the read port, against the LC74725's datasheet.
#include "tb/tests/support/caption_rig.h"
#include "tb/tests/support/testing.h"

enum { CLK_HZ = 27000000, PAIR = 0xAD15, OTHER = 0x2C94 };  // PAIR's first and last bits are 1

static caption_rig rig;

static int start(void **state) {
  (void)state;
  caption_rig_init(&rig, CLK_HZ);
  return 0;
}

// Plays a line with a caption, and says whether LN21 was high at its end.
static bool play(uint16_t number, uint16_t pair) {
  caption_line line;
  caption_draw(&line, &(caption_channel){.clk_hz = CLK_HZ}, pair);
  caption_rig_play(&rig, number, &line);
  return rig.out & LC747_CAPTION_LN21;
}

static void deliver(uint16_t pair) {
  assert_true(play(CAPTION_RIG_LINE, pair));
  caption_rig_wait(&rig, 2);
  assert_false(rig.out & LC747_CAPTION_LN21);
}

static void expect_taken(uint16_t number, bool taken) {
  assert_int_equal(play(number, PAIR), taken);
  rig.in.line = 100;
  caption_rig_wait(&rig, 2);
  assert_int_equal(caption_rig_read(&rig), taken ? PAIR : 0);
}

TEST(mod0_chooses_the_fields) {
  for (unsigned mode = 0; mode < 4; mode++) {
    rig.in.mod0 = mode & 1;
    rig.in.field2 = mode & 2;
    // Line 0 is line 4 or 267 of the frame.
    const unsigned wanted = rig.in.field2 ? 284 - 267 : 21 - 4;
    for (uint16_t number = 14; number < 21; number++) {
      expect_taken(number, number == wanted && mode != 0);
    }
  }
}

TEST(slicing_needs_lock_and_a_running_chip) {
  bool *const controls[] = {&rig.in.locked, &rig.in.reset, &rig.in.stop};
  for (size_t i = 0; i < 3; i++) {
    *controls[i] = !*controls[i];
    expect_taken(CAPTION_RIG_LINE, false);
    *controls[i] = !*controls[i];
    expect_taken(CAPTION_RIG_LINE, true);
  }
}

TEST(a_second_read_gives_zeros) {
  for (unsigned mode = 0; mode < 4; mode++) {
    rig.in.sclk = mode & 1;
    rig.in.cpdt_open_drain = mode & 2;
    deliver(PAIR);
    assert_int_equal(caption_rig_read(&rig), PAIR);
    assert_int_equal(caption_rig_read(&rig), 0);
  }
}

TEST(reads_of_other_lengths_leave_nothing) {
  for (unsigned bits = 0; bits < 24; bits++) {
    deliver(PAIR);
    caption_rig_select(&rig, true);
    assert_int_equal(caption_rig_clock(&rig, bits), PAIR & ((1U << bits) - 1));
    caption_rig_select(&rig, false);
    assert_int_equal(caption_rig_read(&rig), 0);
  }
}

TEST(the_buffer_holds_the_latest_line) {
  deliver(OTHER);
  deliver(PAIR);
  assert_int_equal(caption_rig_read(&rig), PAIR);
  deliver(PAIR);
  caption_line blank;
  caption_draw_blank(&blank);
  assert_int_equal(caption_rig_slice(&rig, &blank), 0);
}

TEST(the_load_waits_for_the_fall_of_ln21) {
  deliver(OTHER);
  play(CAPTION_RIG_LINE, PAIR);
  rig.in.line = CAPTION_RIG_LINE;  // the line goes on
  assert_int_equal(caption_rig_read(&rig), OTHER);
  rig.in.line++;
  caption_rig_wait(&rig, 2);
  assert_int_equal(caption_rig_read(&rig), PAIR);
}

TEST(nothing_loads_while_cs2_is_low) {
  deliver(PAIR);
  caption_rig_select(&rig, true);
  const uint32_t first = caption_rig_clock(&rig, 8);
  deliver(OTHER);
  assert_int_equal(first | caption_rig_clock(&rig, 8) << 8, PAIR);
  caption_rig_select(&rig, false);
  assert_int_equal(caption_rig_read(&rig), 0);
}

TEST(writes_and_stop_keep_the_buffer_but_reset_clears_it) {
  deliver(PAIR);
  assert_int_equal(caption_rig_clock(&rig, 16), 0xFFFF);  // SCLK is shared with the write port
  rig.in.stop = true;
  assert_int_equal(caption_rig_read(&rig), PAIR);
  rig.in.stop = false;
  deliver(PAIR);
  rig.in.reset = true;
  caption_rig_wait(&rig, 1);
  rig.in.reset = false;
  assert_int_equal(caption_rig_read(&rig), 0);
}

TEST(cpdt_is_driven_as_its_strap_says) {
  for (int open_drain = 0; open_drain < 2; open_drain++) {
    rig.in.cpdt_open_drain = open_drain;
    deliver(PAIR);
    assert_false(rig.out & LC747_CAPTION_CPDT_OE);
    caption_rig_select(&rig, true);
    for (unsigned i = 0; i < 16; i++) {
      const bool bit = PAIR >> i & 1;
      assert_int_equal(!!(rig.out & LC747_CAPTION_CPDT), bit);
      assert_int_equal(!!(rig.out & LC747_CAPTION_CPDT_OE), !(open_drain && bit));
      rig.in.sclk = true;
      caption_rig_wait(&rig, 1);
      rig.in.sclk = false;
      caption_rig_wait(&rig, 2);
    }
    rig.in.cs2_n = true;
    caption_rig_wait(&rig, 1);
    assert_false(rig.out & LC747_CAPTION_CPDT_OE);
  }
}

static bool one_in(uint32_t chances, uint64_t *seed) {
  return (caption_random(seed) >> 8) % chances == 0;
}

static void disturb(lc747_caption_inputs *in, uint64_t *seed) {
  in->sclk = one_in(2, seed);
  in->cs2_n ^= one_in(in->cs2_n ? 40 : 10, seed);
  in->cpdt_open_drain ^= one_in(50, seed);
  in->reset = one_in(400, seed);
  in->stop = one_in(400, seed);
  in->locked = !one_in(400, seed);
}

TEST(the_split_into_blocks_changes_nothing) {
  enum { LINE = 1716 };
  const caption_channel channel = {.clk_hz = CLK_HZ, .snr_db = 13};
  lc747_caption by_tick = rig.block;
  uint64_t seed = 1;
  unsigned ones = 0;
  for (unsigned number = 0; number < 1000; number++) {
    caption_line line;
    caption_draw(&line, &channel, caption_random_pair(&seed));
    caption_add_noise(&line, &channel, &seed);
    uint16_t cvin[LINE];
    uint8_t whole[LINE], single[LINE];
    for (size_t x = 0; x < LINE; x++) cvin[x] = caption_rig_code(&rig, line.samples[x]);
    rig.in.line = CAPTION_RIG_LINE + number % 2;
    for (uint16_t x = 0; x < LINE;) {
      const uint32_t wish = 1 + (caption_random(&seed) >> (one_in(2, &seed) ? 30 : 24));
      const uint32_t end = x + wish < LINE ? x + wish : LINE;
      disturb(&rig.in, &seed);
      rig.in.x = x;
      lc747_caption_run(&rig.block, &rig.in, &cvin[x], &whole[x], end - x);
      for (; x < end; rig.in.x = ++x) lc747_caption_run(&by_tick, &rig.in, &cvin[x], &single[x], 1);
      ones += !rig.in.cs2_n && (whole[x - 1] & LC747_CAPTION_CPDT);
    }
    assert_memory_equal(whole, single, LINE);
    assert_int_equal(rig.block.slicer.sum, by_tick.slicer.sum);
    assert_int_equal(rig.block.buffer, by_tick.buffer);
  }
  assert_true(ones > 200);  // data did come out
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_setup(mod0_chooses_the_fields, start),
      cmocka_unit_test_setup(slicing_needs_lock_and_a_running_chip, start),
      cmocka_unit_test_setup(a_second_read_gives_zeros, start),
      cmocka_unit_test_setup(reads_of_other_lengths_leave_nothing, start),
      cmocka_unit_test_setup(the_buffer_holds_the_latest_line, start),
      cmocka_unit_test_setup(the_load_waits_for_the_fall_of_ln21, start),
      cmocka_unit_test_setup(nothing_loads_while_cs2_is_low, start),
      cmocka_unit_test_setup(writes_and_stop_keep_the_buffer_but_reset_clears_it, start),
      cmocka_unit_test_setup(cpdt_is_driven_as_its_strap_says, start),
      cmocka_unit_test_setup(the_split_into_blocks_changes_nothing, start),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
