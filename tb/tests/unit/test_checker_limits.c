// SPDX-License-Identifier: MIT
// Each limit of the datasheets' timing tables, met exactly and then missed by 1 ns.
#include <string.h>

#include "tb/tests/support/checker_rig.h"
#include "tb/tests/support/testing.h"

typedef struct {
  const char *name;
  int64_t limit_ns;  // from the datasheets
  // Makes traffic in which that one time is `ns`.
  void (*play)(checker_rig *rig, const char *name, int64_t ns);
} limit;

static int64_t pick(const char *name, const char *mine, int64_t ns, int64_t otherwise) {
  return strcmp(name, mine) == 0 ? ns : otherwise;
}

static void play_write(checker_rig *rig, const char *name, int64_t ns) {
  rig_timing *timing = &rig->timing;
  timing->low = pick(name, "sclk-low", ns, 1000);
  timing->high = pick(name, "sclk-high", ns, 1000);
  timing->sin_setup = pick(name, "sin-setup", ns, 300);
  timing->sin_hold = pick(name, "sin-hold", ns, 300);
  timing->cs_setup = pick(name, "cs-setup", ns, 1000);
  timing->cs_hold = pick(name, "cs-hold", ns, 5000);
  timing->cs_high = pick(name, "cs-high", ns, 5000);
  timing->between = pick(name, "write-time", ns, 4000);
  if (!strcmp(name, "write-time")) timing->high = 500;
  if (!strcmp(name, "word-time"))
    *timing = (rig_timing){200, 200, 200, 200, 200, 2000, 1000, ns - 2800};
  rig_host_send(rig, "A0 15", 0);
  rig_host_send(rig, "B0 2A", 0);
}

static void play_read(checker_rig *rig, const char *name, int64_t ns) {
  const int64_t delay = pick(name, "eds-delay", ns, 100);
  checker_set_open_drain(rig->checker, true);
  rig_host_edge(rig, 1000, HOST_SCLK, true);
  rig_host_edge(rig, 5000, HOST_CS2, false);
  for (int i = 0; i < 16; i++) {
    rig_host_edge(rig, i ? pick(name, "eds-high", ns, 2000) : pick(name, "eds-setup", ns, 20000),
                  HOST_SCLK, false);
    rig_host_edge(rig, delay, HOST_CPDT, i & 1);
    rig_host_edge(rig, pick(name, "eds-low", ns, 2000) - delay, HOST_SCLK, true);
  }
  rig_host_edge(rig, 5000, HOST_CS2, true);
}

static void play_i2c(checker_rig *rig, const char *name, int64_t ns) {
  const int64_t high = pick(name, "i2c-high", ns, pick(name, "i2c-period", 4500, 8000));
  const int64_t low = pick(name, "i2c-low", ns, pick(name, "i2c-period", ns - high, 8000));
  const int64_t setup = pick(name, "i2c-data-setup", ns, 1000);
  for (int transfer = 0; transfer < 2; transfer++) {
    rig_host_edge(rig, pick(name, "i2c-bus-free", ns, 8000), HOST_SDA, false);
    for (int i = 0; i < 10; i++) {  // another device's address, its ACK, and the clock for STOP
      rig_host_edge(rig, i ? high : pick(name, "i2c-start-hold", ns, 8000), HOST_SCL, false);
      rig_host_edge(rig, low - setup, HOST_SDA, 0xA0 << i & 0x80);
      rig_host_edge(rig, setup, HOST_SCL, true);
    }
    rig_host_edge(rig, pick(name, "i2c-stop-setup", ns, 8000), HOST_SDA, true);
  }
}

static void play_i2c_hold(checker_rig *rig, const char *name, int64_t ns) {
  (void)name;
  rig_host_edge(rig, 8000, HOST_SDA, false);
  rig_host_edge(rig, 8000, HOST_SCL, false);
  rig_host_edge(rig, 8000, HOST_SCL, true);
  rig_host_edge(rig, 8000, ns < 0 ? HOST_SDA : HOST_SCL, ns < 0);
  rig_host_edge(rig, llabs(ns), ns < 0 ? HOST_SCL : HOST_SDA, ns >= 0);
}

static void play_erase(checker_rig *rig, const char *name, int64_t ns) {
  (void)name;
  rig_host_send(rig, "C4", 0);
  // From C4's last bit: 5 us to CS high, the pause, 1 us to the first bit, and two bytes.
  rig->timing.cs_high = ns - (5000 + 1000 + 14000 + 4000 + 14000);
  rig_host_send(rig, "90 01", 0);
}

static void check_limit(lc747_part part, const limit *each) {
  const int64_t outside = each->limit_ns + (strcmp(each->name, "eds-delay") == 0 ? 1 : -1);
  checker_rig rig;
  rig_host_open(&rig, part);
  each->play(&rig, each->name, each->limit_ns);
  rig_host_expect(&rig, "");
  rig_host_close(&rig);

  rig_host_open(&rig, part);
  each->play(&rig, each->name, outside);
  const finding *found = rig_host_expect(&rig, each->name);
  require_near(each->name, found->measured * 1e9, outside, 1e-6);
  require_near(each->name, found->limit * 1e9, each->limit_ns, 1e-6);
  rig_host_close(&rig);
}

TEST(the_write_table_of_each_chip) {
  static const limit limits[] = {
      {"sclk-low", 200, play_write},    {"sclk-high", 200, play_write},
      {"cs-high", 1000, play_write},    {"cs-setup", 200, play_write},
      {"sin-setup", 200, play_write},   {"cs-hold", 2000, play_write},
      {"sin-hold", 200, play_write},    {"word-time", 4200, play_write},
      {"write-time", 1000, play_write}, {"write-during-erase", 500000, play_erase}};
  for (lc747_part part = 0; lc747_describe_part(part); part++)
    EACH(limit, each, limits) check_limit(part, each);
}

TEST(the_caption_table) {
  static const limit limits[] = {{"eds-low", 1000, play_read},
                                 {"eds-high", 1000, play_read},
                                 {"eds-setup", 10000, play_read},
                                 {"eds-delay", 500, play_read}};
  EACH(limit, each, limits) check_limit(LC747_LC74725, each);
}

TEST(the_i2c_table) {
  static const limit limits[] = {
      {"i2c-period", 10000, play_i2c},    {"i2c-bus-free", 4700, play_i2c},
      {"i2c-start-hold", 4000, play_i2c}, {"i2c-low", 4700, play_i2c},
      {"i2c-high", 4000, play_i2c},       {"i2c-data-hold", 0, play_i2c_hold},
      {"i2c-data-setup", 250, play_i2c},  {"i2c-stop-setup", 4000, play_i2c}};
  EACH(limit, each, limits) check_limit(LC747_LC74775, each);
}

static void read_captions(bool open_drain, int64_t setup, int64_t low, int64_t high,
                          const char *names) {
  checker_rig rig;
  rig_host_open(&rig, LC747_LC74725);
  checker_set_open_drain(rig.checker, open_drain);
  rig_host_edge(&rig, 5000, HOST_CS2, false);
  for (int i = 0; i < 16; i++) {
    rig_host_edge(&rig, i ? low : setup, HOST_SCLK, true);
    rig_host_edge(&rig, high, HOST_SCLK, false);
  }
  rig_host_edge(&rig, 2000, HOST_CS2, true);
  rig_host_expect(&rig, names);
  rig_host_close(&rig);
}

// The cycle's limit is the sum of two others, so it cannot be missed alone.
TEST(the_caption_cycle) {
  read_captions(true, 10000, 1000, 1000, "");
  read_captions(true, 10000, 999, 1000, "eds-cycle eds-low");
}

TEST(a_cmos_caption_output_has_the_limits_of_a_write) {
  read_captions(false, 200, 200, 200, "");
  read_captions(false, 199, 199, 199, "cs-setup sclk-high sclk-low");
  read_captions(true, 200, 200, 200, "eds-setup eds-high eds-cycle eds-low");
}

TEST(a_shared_clock_is_not_judged_while_cs_is_high) {
  checker_rig rig;
  rig_host_open(&rig, LC747_LC74775);
  for (int i = 1; i <= 32; i++) {
    rig_host_edge(&rig, 10, HOST_SIN, i & 2);
    rig_host_edge(&rig, 10, HOST_SCLK, i & 1);
  }
  rig_host_send(&rig, "A0 15", 0);
  rig_host_expect(&rig, "");
  rig_host_close(&rig);
}

TEST(repeats_are_counted_and_the_first_has_its_time_and_cell) {
  checker_rig rig;
  rig_host_open(&rig, LC747_LC74775);
  rig_host_send(&rig, "83 07", 0);  // ends at 5 + 1 + 14 + 4 + 14 + 5 us
  rig.timing.cs_hold = 1500;
  rig_host_send(&rig, "90 41", 0);  // and this 39.5 us later
  rig.timing.cs_hold = 1200;
  for (int i = 0; i < 99; i++) rig_host_send(&rig, "90 42", 0);
  const finding *found = rig_host_expect(&rig, "cs-hold");
  assert_int_equal(found->count, 100);
  assert_int_equal(found->tick, 82500);
  assert_int_equal(found->row, 3);
  assert_int_equal(found->column, 7);
  assert_string_equal(found->message,
                      "cs-hold at 0.082500 ms, row 3, column 7: the time from the last bit to CS "
                      "high was 1.5 us, and th(CS) is at least 2 us; the worst was 1.2 us");
  rig_host_close(&rig);
}

// NULL if the capture shows that the limit is kept.
static const char *verdict(int64_t hold_ns, int64_t sample_ns, int64_t phase_ns) {
  checker_rig rig;
  rig_host_open(&rig, LC747_LC74775);
  rig_host_sample(&rig, sample_ns);
  rig.timing = (rig_timing){4000, 1000, 2000, 1000, 2000 + phase_ns, hold_ns, 5000, 8000};
  rig_host_send(&rig, "A1", 0);
  checker_report(rig.checker, &rig.found);
  require(rig.found.count <= 1, "more than CS's hold time was found");
  const char *name = rig.found.count ? rig.found.list->name : NULL;
  rig_host_close(&rig);
  return name;
}

TEST(sampling_never_blames_a_good_host_nor_clears_a_bad_one) {
  static const int64_t periods[] = {42, 125, 300, 333};
  EACH(int64_t, period, periods) {
    for (int64_t hold = 2000 - 2 * *period; hold <= 2000 + 2 * *period; hold += 1 + *period / 20) {
      for (int64_t phase = 0; phase < *period; phase += 1 + *period / 10) {
        const char *name = verdict(hold, *period, phase);
        const bool blamed = name && strcmp(name, "cs-hold") == 0;
        require(hold >= 2000 ? !blamed : name != NULL, "%d ns, sampled every %d ns: %s", (int)hold,
                (int)*period, name ? name : "cleared");
      }
    }
    assert_string_equal(verdict(2000 - 2 * *period, *period, 0), "cs-hold");
    assert_null(verdict(2000 + 2 * *period, *period, 0));
  }
  assert_string_equal(verdict(2000, 125, 0), "too-coarse");
}

TEST(a_waived_rule_takes_its_doubt_with_it) {
  checker_rig rig;
  rig_host_open(&rig, LC747_LC74775);
  assert_true(checker_waive(rig.checker, "cs-hold"));
  assert_false(checker_waive(rig.checker, "cs-held"));
  rig_host_sample(&rig, 100);
  rig.timing.cs_hold = 2000;
  rig.timing.cs_setup = 100;
  rig_host_send(&rig, "A1", 0);
  rig_host_expect(&rig, "cs-setup");
  rig_host_close(&rig);
}

TEST(an_erase_runs_on_across_a_change_of_clock) {
  for (int late = 0; late < 2; late++) {
    checker_rig rig;
    rig_host_open(&rig, LC747_LC74775);
    rig_host_send(&rig, "C4", 0);
    rig.state.ps = -7 * PS_PER_S;
    rig_host_sample(&rig, 0);
    rig.timing.cs_high = 500000 - 38000 - 1 + late;
    rig_host_send(&rig, "90 01", 0);
    rig_host_expect(&rig, late ? "" : "write-during-erase");
    rig_host_close(&rig);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_write_table_of_each_chip),
      cmocka_unit_test(the_caption_table),
      cmocka_unit_test(the_i2c_table),
      cmocka_unit_test(the_caption_cycle),
      cmocka_unit_test(a_cmos_caption_output_has_the_limits_of_a_write),
      cmocka_unit_test(a_shared_clock_is_not_judged_while_cs_is_high),
      cmocka_unit_test(repeats_are_counted_and_the_first_has_its_time_and_cell),
      cmocka_unit_test(sampling_never_blames_a_good_host_nor_clears_a_bad_one),
      cmocka_unit_test(a_waived_rule_takes_its_doubt_with_it),
      cmocka_unit_test(an_erase_runs_on_across_a_change_of_clock),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
