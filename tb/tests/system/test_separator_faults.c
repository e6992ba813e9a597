// SPDX-License-Identifier: MIT
// The separator at its reset options, on the faulty signals that people have.
#include "tb/tests/support/sync_rig.h"
#include "tb/tests/support/testing.h"

enum { CLOCK = 27000000, FRAME = 625, LOCK_LINE = 8, FIRST_PICTURE_LINE = 18 };

#define NOISE_20_DB ((SYNC_WHITE - SYNC_BLANK) / 10.0)

typedef struct {
  const char *name;
  sync_video video;
  double limit;  // ticks at 27 MHz
} trial;

static const trial trials[] = {
    {"colour bars", {0}, 2},
    {"white", {.picture = SYNC_FULL_WHITE}, 2},
    {"chroma on black", {.picture = SYNC_CHROMA_ON_BLACK}, 2},
    {"0.3 V high", {.dc = 75}, 2},
    {"0.3 V low", {.dc = -75}, 2},
    {"0.3 V of drift", {.wave = 75, .wave_hz = 10}, 3},
    {"0.5 V of hum", {.wave = 62, .wave_hz = 60}, 4},
    {"half amplitude", {.gain_error = -0.5}, 2},
    {"1.5 times the amplitude", {.gain_error = 0.5}, 2},
    {"noise at 20 dB", {.noise = NOISE_20_DB}, 6},
    {"one sync in ten missing", {.drop = 10}, 2},
    {"a spike on every fourth line", {.spikes = 4}, 6},
    {"late head switch", {.head_switch = 5, .switch_lead = 7}, 2},
    {"early head switch", {.head_switch = -5, .switch_lead = 7}, 2},
    {"head switch on the last line", {.head_switch = 5, .switch_lead = 1}, 2},
    {"progressive", {.progressive = 1}, 2},
    {"unserrated vertical sync", {.progressive = 1, .unserrated = true}, 2},
    {"comparator", {.comparator = true}, 2},
    {"pseudo-sync pulses", {.pseudo_sync = true}, 2},
};

static sync_rig rig;

static void require_right(const char *name, sync_score score, double limit) {
  // Other clocks need not divide a line into whole ticks.
  const double allowed = limit * rig.clock_hz / CLOCK + (rig.clock_hz != CLOCK);
  require(score.lines > 0 && score.unlocked + score.misnumbered + score.wrong_standard == 0 &&
              score.worst <= allowed,
          "%s, %s lines at %.0f Hz: of %u lines, %u unlocked, %u misnumbered and %u in the wrong "
          "standard; x is out by %.1f ticks, and may be by %.1f",
          name, rig.video.lines625 ? "625" : "525", rig.clock_hz, score.lines, score.unlocked,
          score.misnumbered, score.wrong_standard, score.worst, allowed);
}

// Everything must be right from the first picture after a vertical sync.
static void run_trials(uint32_t clk_hz, bool lines625, unsigned lines) {
  EACH(trial, each, trials) {
    sync_video video = each->video;
    video.lines625 = lines625;
    if (video.progressive) video.progressive = lines625 ? 312 : 262;
    sync_rig_init(&rig, clk_hz, &video);
    const sync_score before = sync_rig_next_field(&rig, 0);
    require(before.unlocked == before.lines, "%s: locked before vertical sync", each->name);
    sync_rig_lines(&rig, FIRST_PICTURE_LINE);
    require_right(each->name, sync_rig_lines(&rig, lines), each->limit);
  }
}

TEST(faults_at_27_mhz) {
  run_trials(CLOCK, false, 2 * FRAME);
  run_trials(CLOCK, true, 2 * FRAME);
}

// Both ends of the range, and each side of the clocks at which S and B change.
TEST(faults_at_other_clocks) {
  static const uint32_t clocks[] = {24000000, 29000000, 29100000, 44000000, 44100000, 60000000};
  EACH(uint32_t, clock, clocks) run_trials(*clock, (clock - clocks) % 2, FRAME);
}

TEST(clean_video_is_steady_wherever_its_edge_falls_in_a_tick) {
  for (int i = 0; i < 16; i++) {
    sync_rig_init(&rig, CLOCK, &(sync_video){.lines625 = i % 2});
    rig.start += i / 16.0;
    sync_rig_next_field(&rig, LOCK_LINE);
    const sync_score score = sync_rig_lines(&rig, FRAME);
    require_right("clean", score, 2);
    require_near("steadiness", score.late, score.early, 1e-6);
  }
}

TEST(the_line_count_overrules_the_period) {
  for (int lines625 = 0; lines625 < 2; lines625++) {
    const sync_video video = {.lines625 = lines625, .stretch = lines625 ? -0.007 : 0.007};
    sync_rig_init(&rig, CLOCK, &video);
    sync_rig_next_field(&rig, 100);
    assert_int_equal(rig.last.seen.lines625, !lines625);
    sync_rig_next_field(&rig, 5);
    require_right("the other standard's period", sync_rig_lines(&rig, FRAME), 3);
  }
}

// The new picture has any phase, and is at least 30 lines from its vertical sync.
static void cut_to(const sync_video *video) {
  rig.video = *video;
  rig.start += sync_rig_random(&rig) * 63e-6 * rig.clock_hz;
  rig.line = 10 + (unsigned)(220 * sync_rig_random(&rig));
  rig.field2 = sync_rig_random(&rig) < 0.5;
}

TEST(a_change_of_standard_in_mid_field_is_right_from_the_next_field) {
  sync_rig_settle(&rig, CLOCK, &(sync_video){0});
  for (int i = 1; i <= 24; i++) {
    cut_to(&(sync_video){.lines625 = i % 2});
    assert_int_equal(sync_rig_next_field(&rig, 5).unlocked, 0);
    const unsigned lines = 263 + (unsigned)(250 * sync_rig_random(&rig));
    require_right("after a change of standard", sync_rig_lines(&rig, lines), 2);
  }
}

TEST(late_video_locks_at_its_first_vertical_sync_at_any_level) {
  for (unsigned i = 0; i < 32; i++) {
    sync_rig_init(&rig, CLOCK, &(sync_video){.off = true, .dc = i % 2 ? 0 : 10 * i});
    rig.random = i;
    sync_rig_lines(&rig, 3 * i);
    cut_to(&(sync_video){.lines625 = i & 2,
                         .picture = (sync_picture)(i / 4 % 4),
                         .dc = 150 * sync_rig_random(&rig) - 75,
                         .gain_error = sync_rig_random(&rig) - 0.5});
    const sync_score before = sync_rig_next_field(&rig, 0);
    assert_int_equal(before.unlocked, before.lines);
    sync_rig_lines(&rig, LOCK_LINE);
    require_right("late video", sync_rig_lines(&rig, 263), 2);
  }
}

TEST(it_coasts_over_31_missing_lines_and_gives_up_after_32) {
  for (unsigned missing = 31; missing <= 32; missing++) {
    sync_rig_settle(&rig, CLOCK, &(sync_video){0});
    rig.video.drop = 1;
    require_right("coasting", sync_rig_lines(&rig, missing), 2);
    rig.video.drop = 0;
    assert_int_equal(sync_rig_lines(&rig, 100).unlocked, missing == 32 ? 100 : 0);
  }
}

TEST(a_dropout_is_not_vertical_sync) {
  sync_rig_settle(&rig, CLOCK, &(sync_video){0});
  rig.video.off = true;
  require_right("in a dropout", sync_rig_lines(&rig, 12), 2);
  rig.video.off = false;
  require_right("after a dropout", sync_rig_lines(&rig, FRAME), 6);
}

TEST(video_that_stops_for_70000_lines_leaves_nothing_behind) {
  sync_rig_settle(&rig, CLOCK, &(sync_video){0});
  rig.video.off = true;
  sync_rig_lines(&rig, 34);
  const unsigned quiet = LC747_SYNC_CSYNC | LC747_SYNC_VSYNC | LC747_SYNC_LOCK;
  for (unsigned line = 0; line < 70000; line++) {
    sync_rig_play(&rig);
    const sync_line *last = &rig.last;
    require(!last->seen.locked && last->seen.line == 511 && !(last->signals[line % 1700] & quiet),
            "a sign of video after %u dead lines", line);
  }
  cut_to(&(sync_video){0});
  sync_rig_next_field(&rig, LOCK_LINE);
  require_right("returned video", sync_rig_lines(&rig, FRAME), 2);
}

TEST(a_step_in_level_costs_at_most_the_rest_of_the_field) {
  static const double steps[] = {-200, -100, -75, 75, 100, 200};
  EACH(double, step, steps) {
    sync_rig_settle(&rig, CLOCK, &(sync_video){0});
    rig.video.dc = *step;
    sync_rig_next_field(&rig, LOCK_LINE);
    require_right("after a step", sync_rig_lines(&rig, 263), 2);
  }
}

TEST(snow_never_locks_and_ends_a_lock) {
  static const double levels[] = {10, 20, 40, 80, 160};
  EACH(double, level, levels) {
    sync_rig_settle(&rig, CLOCK, &(sync_video){0});
    rig.video = (sync_video){.off = true, .dc = 330, .noise = *level};
    sync_rig_lines(&rig, 64);  // some lines of snow have a pulse on time
    const sync_score score = sync_rig_lines(&rig, 2000);
    assert_int_equal(score.unlocked, score.lines);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(faults_at_27_mhz),
      cmocka_unit_test(faults_at_other_clocks),
      cmocka_unit_test(clean_video_is_steady_wherever_its_edge_falls_in_a_tick),
      cmocka_unit_test(the_line_count_overrules_the_period),
      cmocka_unit_test(a_change_of_standard_in_mid_field_is_right_from_the_next_field),
      cmocka_unit_test(late_video_locks_at_its_first_vertical_sync_at_any_level),
      cmocka_unit_test(it_coasts_over_31_missing_lines_and_gives_up_after_32),
      cmocka_unit_test(a_dropout_is_not_vertical_sync),
      cmocka_unit_test(video_that_stops_for_70000_lines_leaves_nothing_behind),
      cmocka_unit_test(a_step_in_level_costs_at_most_the_rest_of_the_field),
      cmocka_unit_test(snow_never_locks_and_ends_a_lock),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
