// SPDX-License-Identifier: MIT
// The source's promises about blocks, statements and the end of a file.
#include <string.h>

#include "tb/tests/support/video_rig.h"

static const char EVERYTHING[] =
    "gain=1.2 dc=0.1 drift=0.1 hum=0.1 noise=26dB drop=3 spikes=200 headswitch=20us comparator "
    "captions 942c vps cni=DC1 wss 16:9 teletext packet.t42 loop data-offset=5us data-rate=-5%";

// Advances by less than was shown, and works each block out again by restating a fault.
static void read_in_scraps(video_source *source, uint16_t *cvin, uint16_t *synin, size_t count) {
  uint32_t random = 7;
  for (size_t at = 0; at < count;) {
    random = random * 1664525 + 1013904223;
    video_block block;
    fault why;
    assert_true(video_peek(source, count - at, &block, &why));
    assert_in_range(block.count, 1, count - at);
    const size_t used = 1 + (random >> 8) % block.count;
    memcpy(cvin + at, block.cvin, used * sizeof *cvin);
    memcpy(synin + at, block.synin, used * sizeof *synin);
    video_advance(source, used);
    at += used;
    if (random >> 30 == 0) vrig_say("dc=0.1 eds off");
  }
}

TEST(the_split_into_blocks_changes_no_code) {
  enum { TICKS = 600000 };
  static const struct {
    const char *picture;
    double clock_hz;
  } cases[] = {{"bars pal", 24e6}, {"own.u16 rate=27MHz", 24e6}, {"chroma pal", 60e6}};
  static uint16_t whole[2][TICKS];
  static uint16_t scraps[2][TICKS];
  vrig_write("packet.t42", EVERYTHING, 42);
  vrig_write("own.u16", vrig_play("bars pal", 700000), 1400000);
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    video_source *source = vrig_start(cases[i].clock_hz, false);
    vrig_say("%s %s", cases[i].picture, EVERYTHING);
    fault why;
    assert_true(video_read(source, whole[0], whole[1], TICKS, &why));
    source = vrig_start(cases[i].clock_hz, false);
    vrig_say("%s %s", cases[i].picture, EVERYTHING);
    read_in_scraps(source, scraps[0], scraps[1], TICKS);
    assert_true(memcmp(whole, scraps, sizeof whole) == 0);
  }
}

TEST(a_statement_acts_at_the_next_tick) {
  assert_int_equal(vrig_play("flat", 5)[4], VRIG_BLANK);
  vrig_say("dc=40mV");
  assert_int_equal(vrig_take(5)[0], VRIG_BLANK + 10);
  vrig_say("off");
  assert_int_equal(vrig_take(5)[0], 0);
  vrig_say("black");
  assert_int_equal(vrig_take(20)[19], VRIG_TIP + 10);
  vrig_say("clean");
  assert_int_equal(vrig_take(5)[0], VRIG_TIP);
  vrig_say("dc=-40mV clean");
  assert_int_equal(vrig_take(5)[0], VRIG_TIP - 10);
}

TEST(a_unit_may_stand_apart) {
  const uint16_t *joined = vrig_play("bars eds 0183 noise=20dB gain=50% dc=1V", PAL_LINE);
  assert_memory_equal(joined, vrig_play("bars eds 0183 noise=20 dB gain=50 % dc=1 V", PAL_LINE),
                      PAL_LINE * sizeof *joined);
}

TEST(faults_of_lines_leave_video_with_no_lines_alone) {
  const uint16_t *codes = vrig_play("flat headswitch=5us drop=1 captions 942c", NTSC_FRAME);
  for (size_t i = 0; i < NTSC_FRAME; i++) require(codes[i] == VRIG_BLANK, "tick %zu", i);
}

TEST(raw_samples_are_untouched_and_their_end_is_seen_coming) {
  enum { COUNT = 50001 };
  static uint16_t codes[COUNT];
  for (size_t i = 0; i < COUNT; i++) codes[i] = (uint16_t)(i * 389 % 1024);
  vrig_write("codes.u16", codes, sizeof codes);
  video_source *source = vrig_start(28636364, false);
  assert_true(video_ended(source));
  vrig_say("codes.u16 levels=raw rate=28.636364MHz");
  video_block block;
  fault why;
  for (size_t at = 0; at < COUNT; at += block.count) {
    const uint64_t left = video_ticks_left(source);
    assert_false(video_ended(source));
    assert_true(video_peek(source, SIZE_MAX, &block, &why));
    assert_true(left == COUNT - at || (left == UINT64_MAX && at + block.count < COUNT));
    assert_memory_equal(block.cvin, codes + at, block.count * sizeof *codes);
    video_advance(source, block.count);
  }
  assert_true(video_ended(source));
  assert_int_equal(vrig_take(10000)[0], 0);
}

TEST(volts_and_codes_saturate) {
  static const float samples[] = {-1, 0.004F, 1.572F, 4.092F, 1e9F};
  vrig_write("few.f32", samples, sizeof samples);
  assert_memory_equal(vrig_play("few.f32 levels=volts", 5), ((uint16_t[]){0, 1, 393, 1023, 1023}),
                      10);
  assert_memory_equal(vrig_play("few.f32 levels=raw", 5), ((uint16_t[]){0, 0, 2, 4, 1023}), 10);
}

TEST(a_few_lines_are_enough_for_auto_levels) {
  enum { START = 100 * PAL_LINE + 500, TICKS = 4 * PAL_LINE };
  const uint16_t *bars = vrig_play("bars pal", START + TICKS) + START;
  static float volts[TICKS];
  for (size_t i = 0; i < TICKS; i++) volts[i] = (float)bars[i] * 0.002F - 0.8F;
  vrig_write("scope.f32", volts, sizeof volts);
  const uint16_t *codes = vrig_play("scope.f32", TICKS);
  assert_string_equal(vrig_warnings(), "");
  for (size_t i = 0; i < TICKS; i++) require_near("code", codes[i], bars[i], 2);
}

TEST(a_chroma_file_is_centred) {
  static const int16_t samples[] = {1000, 3000, 1000, -1000};
  vrig_write("chroma.s16", samples, sizeof samples);
  vrig_start(VRIG_HZ, true);
  vrig_say("chroma.s16");
  assert_memory_equal(vrig_take(4), ((uint16_t[]){512, 655, 512, 369}), 8);
  assert_string_equal(vrig_warnings(), "");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_split_into_blocks_changes_no_code),
      cmocka_unit_test(a_statement_acts_at_the_next_tick),
      cmocka_unit_test(a_unit_may_stand_apart),
      cmocka_unit_test(faults_of_lines_leave_video_with_no_lines_alone),
      cmocka_unit_test(raw_samples_are_untouched_and_their_end_is_seen_coming),
      cmocka_unit_test(volts_and_codes_saturate),
      cmocka_unit_test(a_few_lines_are_enough_for_auto_levels),
      cmocka_unit_test(a_chroma_file_is_centred),
  };
  return cmocka_run_group_tests(tests, NULL, vrig_finish);
}
