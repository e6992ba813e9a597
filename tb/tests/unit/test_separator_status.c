// SPDX-License-Identifier: MIT
// The sync status signals, against the datasheets' tables and the pulses of BT.470.
#include "tb/tests/support/sync_rig.h"
#include "tb/tests/support/testing.h"

enum { CLOCK = 27000000, PER_US = 27, NEVER = 300 };

static sync_rig settled[2];
static sync_rig rig;

// Locked to clean video, with line 100 of field 1 due and the judgment low.
static void begin(bool lines625, lc747_sync_options options) {
  sync_rig *model = &settled[lines625];
  if (model->tick == 0) {
    sync_rig_settle(model, CLOCK, &(sync_video){.lines625 = lines625});
    model->options.reset = true;
    sync_rig_lines(model, 1);
  }
  rig = *model;
  rig.options = options;
}

static bool judged(void) {
  return rig.last.signals[rig.last.ticks - 1] & LC747_SYNC_JUDGED;
}

static unsigned lines_until_judged(bool wanted) {
  for (unsigned lines = 1; lines < NEVER; lines++) {
    sync_rig_lines(&rig, 1);
    if (judged() == wanted) return lines;
  }
  return NEVER;
}

static double high_us(unsigned bits) {
  return (double)sync_rig_high(&rig, bits) / PER_US;
}

TEST(csync_has_the_widths_of_the_three_pulses) {
  begin(false, (lc747_sync_options){0});
  sync_rig_lines(&rig, 1);
  require_near("line sync", high_us(LC747_SYNC_CSYNC), 4.7, 0.15);
  sync_rig_next_field(&rig, 2);
  require_near("two broad pulses", high_us(LC747_SYNC_CSYNC), 2 * 27.1, 0.3);
  sync_rig_lines(&rig, 3);
  require_near("two equalising pulses", high_us(LC747_SYNC_CSYNC), 2 * 2.3, 0.3);
}

TEST(hsync_runs_on_and_syncdet_shows_its_disagreement_with_the_video) {
  begin(false, (lc747_sync_options){0});
  sync_rig_lines(&rig, 1);
  require_near("hsync", high_us(LC747_SYNC_HSYNC), 4.7, 0.04);
  require_near("syncdet in lock", high_us(LC747_SYNC_SYNCDET), 63.56, 0.15);
  rig.video.off = true;
  sync_rig_lines(&rig, 50);
  require_near("hsync with no video", high_us(LC747_SYNC_HSYNC), 4.7, 0.04);
  require_near("syncdet with no video", high_us(LC747_SYNC_SYNCDET), 63.56 - 4.7, 0.04);
}

TEST(vsync_is_one_pulse_a_field_from_the_first_broad_pulse_to_the_next_short_one) {
  for (int lines625 = 0; lines625 < 2; lines625++) {
    begin(lines625, (lc747_sync_options){0});
    double us = 0;
    for (unsigned line = 0; line < 263; line++) {
      sync_rig_lines(&rig, 1);
      us += high_us(LC747_SYNC_VSYNC);
      if (rig.last.picture) assert_int_equal(sync_rig_high(&rig, LC747_SYNC_VSYNC), 0);
    }
    require_near("vsync", us, lines625 ? 160 - 27.3 + 2.3 : 190.7 - 27.1 + 2.3, 0.3);
  }
}

TEST(rn_and_rne0_give_the_lines_needed_to_find_sync) {
  static const unsigned lines[2][8] = {{1, 4, 8, 8, 16, 16, 16, 16},
                                       {32, 64, 128, 128, 256, 256, 256, 256}};
  for (unsigned i = 0; i < 16; i++) {
    begin(false, (lc747_sync_options){.rne0 = i / 8, .rn = i % 8});
    assert_int_equal(lines_until_judged(true), lines[i / 8][i % 8]);
  }
}

TEST(sn_gives_the_lines_needed_to_lose_it) {
  static const unsigned cases[][2] = {{0, NEVER}, {1, 32}, {2, 64}, {4, 128}, {8, 256}, {7, 128}};
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    begin(false, (lc747_sync_options){.sn = (uint8_t)cases[i][0]});
    lines_until_judged(true);
    rig.video = (sync_video){.off = true, .dc = SYNC_BLANK};
    // Once the lock is lost, the loop's lines are 0.35% longer than the rig's.
    assert_in_range(lines_until_judged(false), cases[i][1], cases[i][1] + cases[i][1] / 128);
  }
}

TEST(the_lines_must_come_in_a_row) {
  begin(false, (lc747_sync_options){.rn = 4});
  rig.video.drop = 10;
  for (int line = 0; line < 100; line++) {
    sync_rig_lines(&rig, 1);
    assert_false(judged());
  }
}

TEST(no_video_is_never_judged_present) {
  static const double levels[] = {0, 300, SYNC_BLANK, 1023};
  EACH(double, level, levels) {
    sync_rig_init(&rig, CLOCK, &(sync_video){.off = true, .dc = *level});
    assert_int_equal(lines_until_judged(true), NEVER);
  }
}

TEST(noise_is_never_judged_present_and_syncdet_falls_on_every_line) {
  static const double levels[] = {4, 36, 90, 300};
  EACH(double, level, levels) {
    begin(false, (lc747_sync_options){.sn = 1});
    lines_until_judged(true);
    rig.video = (sync_video){.off = true, .dc = SYNC_BLANK, .noise = *level};
    assert_in_range(lines_until_judged(false), 32, 32 + 64);
    for (int line = 0; line < NEVER; line++) {
      sync_rig_lines(&rig, 1);
      assert_false(judged());
      assert_true(sync_rig_high(&rig, LC747_SYNC_SYNCDET) < rig.last.ticks);
    }
  }
}

TEST(reset_clears_the_judgment_and_stop_holds_it) {
  begin(false, (lc747_sync_options){.stop = true, .sn = 1});
  assert_int_equal(lines_until_judged(true), NEVER);
  rig.options.stop = false;
  assert_int_equal(lines_until_judged(true), 1);
  rig.options.stop = true;
  rig.video.off = true;
  assert_int_equal(lines_until_judged(false), NEVER);
  rig.options.reset = true;
  assert_int_equal(lines_until_judged(false), 1);
}

static bool pulse_is_seen(lc747_sync_options options, double us) {
  begin(false, options);
  rig.video = (sync_video){.picture = SYNC_BLACK, .drop = 1, .pulse_width = us};
  sync_rig_lines(&rig, 1);
  return judged();
}

TEST(sjcs_sets_the_narrowest_pulse_to_two_of_its_clocks) {
  static const double clock_us[2][4] = {{0.558, 0.838, 1.117, 1.117}, {0.677, 0.903, 0.450, 0.450}};
  for (unsigned i = 0; i < 8; i++) {
    const lc747_sync_options options = {.pal = i / 4, .sjcs = i % 4};
    assert_true(pulse_is_seen(options, 2 * clock_us[i / 4][i % 4] + 0.1));
    assert_false(pulse_is_seen(options, 2 * clock_us[i / 4][i % 4] - 0.2));
  }
}

// A line with its sync pulse, and then an oscillation at the slice level that the filter passes.
static bool line_is_accepted(uint8_t sjns, unsigned cycles, unsigned *pulses) {
  begin(false, (lc747_sync_options){.sjns = sjns});
  rig.video.picture = SYNC_BLACK;
  sync_rig_draw(&rig);
  for (unsigned i = 0; i < 4 * cycles; i++) rig.last.synin[230 + i] = i % 4 < 2 ? 644 : 0;
  sync_rig_play(&rig);
  *pulses = 0;
  for (size_t i = 1; i < rig.last.ticks; i++) {
    *pulses += rig.last.signals[i] & ~rig.last.signals[i - 1] & LC747_SYNC_CSYNC;
  }
  return judged();
}

TEST(sjns_rejects_a_line_with_too_many_pulses) {
  static const unsigned limits[] = {0, 4, 8, 16, 32, 64, 128, 256};
  unsigned pulses;
  assert_true(line_is_accepted(0, 280, &pulses));
  for (uint8_t sjns = 1; sjns < 8; sjns++) {
    unsigned accepted = 0;
    for (unsigned cycles = 0; cycles < 280; cycles += 1 + (cycles > limits[sjns] + 12) * 50) {
      const bool accept = line_is_accepted(sjns, cycles, &pulses);
      assert_int_equal(accept, pulses < limits[sjns]);
      accepted += accept;
    }
    assert_in_range(accepted, 1, limits[sjns] + 12);
  }
}

// Ticks of pumping up, less those of pumping down, on a line that comes late by `ticks`.
static int charge(double ticks) {
  begin(false, (lc747_sync_options){0});
  rig.start += ticks;
  sync_rig_lines(&rig, 1);
  return 2 * (int)sync_rig_high(&rig, LC747_SYNC_CPOUT) -
         (int)sync_rig_high(&rig, LC747_SYNC_CPOUT_OE);
}

TEST(the_pump_balances_in_lock_and_pushes_against_an_error) {
  require_near("on time", charge(0), 0, 4);
  require_near("late", charge(12), -24, 4);
  require_near("early", charge(-12), 24, 4);
}

TEST(the_pump_rests_during_the_vertical_mask) {
  for (unsigned i = 0; i < 8; i++) {
    const bool lines625 = i / 4;
    begin(lines625, (lc747_sync_options){.vmwsel = i & 1, .vmwse2 = i & 2});
    double resting = 0;
    for (unsigned line = 0; line < (lines625 ? 625 : 525); line++) {
      sync_rig_lines(&rig, 1);
      const bool rests = sync_rig_high(&rig, LC747_SYNC_CPOUT_OE) == 0;
      if (rig.last.line < 5) assert_true(rests == (i % 4 != 3));
      resting += rests / 2.0;
    }
    const double retrace = lines625 ? 25 : 20;
    require_near("lines a field", resting, i & 1 ? 9 : retrace + (i & 2 ? 10 : 0), 0.5);
  }
}

TEST(lock_and_the_pump_need_the_vco) {
  begin(false, (lc747_sync_options){0});
  sync_rig_lines(&rig, 1);
  assert_int_equal(sync_rig_high(&rig, LC747_SYNC_LOCK), rig.last.ticks);
  rig.options.vco_stop = true;
  sync_rig_lines(&rig, 1);
  assert_int_equal(sync_rig_high(&rig, LC747_SYNC_LOCK), 0);
  assert_int_equal(sync_rig_high(&rig, LC747_SYNC_CPOUT_OE), 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(csync_has_the_widths_of_the_three_pulses),
      cmocka_unit_test(hsync_runs_on_and_syncdet_shows_its_disagreement_with_the_video),
      cmocka_unit_test(vsync_is_one_pulse_a_field_from_the_first_broad_pulse_to_the_next_short_one),
      cmocka_unit_test(rn_and_rne0_give_the_lines_needed_to_find_sync),
      cmocka_unit_test(sn_gives_the_lines_needed_to_lose_it),
      cmocka_unit_test(the_lines_must_come_in_a_row),
      cmocka_unit_test(no_video_is_never_judged_present),
      cmocka_unit_test(noise_is_never_judged_present_and_syncdet_falls_on_every_line),
      cmocka_unit_test(reset_clears_the_judgment_and_stop_holds_it),
      cmocka_unit_test(sjcs_sets_the_narrowest_pulse_to_two_of_its_clocks),
      cmocka_unit_test(sjns_rejects_a_line_with_too_many_pulses),
      cmocka_unit_test(the_pump_balances_in_lock_and_pushes_against_an_error),
      cmocka_unit_test(the_pump_rests_during_the_vertical_mask),
      cmocka_unit_test(lock_and_the_pump_need_the_vco),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
