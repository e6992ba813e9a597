// SPDX-License-Identifier: MIT
// The matching of `lc747 dut`. The "design" is the model's own output, moved or spoilt on purpose.
#include <string.h>

#include "tb/bench/match/dot_grid.h"
#include "tb/bench/match/match.h"
#include "tb/tests/support/testing.h"

enum { MOST_TICKS = 300000, GLYPH = 0x21, CELLS = 3 };

typedef struct {
  lc747_part part;
  uint32_t clock_hz, dot_clock_hz;
  unsigned width;  // of row 0's dots: 1 or 2
} scene;

typedef struct {
  size_t count, first_lit;
  unsigned glyph_dots;
  pin_word model[MOST_TICKS], design[MOST_TICKS];
  uint8_t marks[MOST_TICKS];
} take;

static take shot;
static match result;

static void record(bench *on, dot_grid *grid) {
  static const uint16_t no_video[BENCH_BLOCK_TICKS];
  host_side host = {0};
  for (lc747_input input = 0; input < (lc747_input)INPUT_COUNT; input++)
    host.inputs[input] = (uint16_t)lc747_driven(on->chip, input);
  fault why;
  for (shot.count = 0; shot.count < on->config.clock_hz / 220;) {
    const stretch next = {shot.count, 1000, &host, {.cvin = no_video, .synin = no_video}};
    assert_true(bench_run(on, next.count, &why));
    dot_grid_mark(grid, &next, shot.marks + shot.count);
    for (size_t i = 0; i < next.count; i++)
      shot.model[shot.count++] = on->from_model.outputs[i] | (pin_word)on->from_model.cvout[i]
                                                                 << CVOUT_SHIFT;
  }
  for (shot.first_lit = 0; !(shot.model[shot.first_lit] & LC747_OUT_CHARACTER);)
    require(++shot.first_lit < shot.count, "no dot was drawn");
}

// Three glyphs in row 0, in internal sync and with no border.
static void film(const scene *of) {
  fault why;
  bench *on = bench_open(
      &(bench_config){.part = of->part, .clock_hz = of->clock_hz, .engines = BENCH_MODEL}, &why);
  require(on, "%s", why.text);
  lc747_set_dot_clock(on->chip, of->dot_clock_hz);
  const uint8_t top = of->part == LC747_LC74760 ? 24 : 12;
  const uint8_t wide = of->width == 2 ? 0xB1 : 0xB0;
  const uint8_t bytes[] = {0xD1, 0xA0, top, wide, 40, 0xC0, 1, 0x80, 0, 0x90, GLYPH, GLYPH, GLYPH};
  lc747_send(on->chip, bytes, sizeof bytes);
  shot.glyph_dots = 0;
  for (unsigned line = 0; line < lc747_describe_part(of->part)->cell_height; line++)
    shot.glyph_dots += (unsigned)__builtin_popcount(lc747_glyph_line(on->chip, GLYPH, line));
  dot_grid grid;
  assert_true(dot_grid_open(&grid, on, &why));
  record(on, &grid);
  dot_grid_close(&grid);
  bench_close(on);
}

static void film_plain(void) {
  film(&(scene){LC747_LC74775, 27000000, 6750000, 1});
}

// From the model's tick `first` on.
static void delay(size_t first, int ticks) {
  for (size_t i = first; i < shot.count; i++) {
    const size_t from = i - (size_t)(ptrdiff_t)ticks;
    shot.design[i] = shot.model[from < shot.count ? from : i];
  }
}

static bool matches(match_rules rules) {
  memset(&result, 0, sizeof result);
  result.rules = rules;
  for (size_t i = 0; i < shot.count; i++) {
    match_feed(&result, shot.model[i], shot.design[i], shot.marks[i]);
    if (i % BENCH_BLOCK_TICKS == 0 && !match_judge(&result, false)) return false;
  }
  return match_judge(&result, true);
}

static match_rules by_dot(int latency, int fit_range) {
  return (match_rules){LC747_OUT_CHARACTER, true, latency, fit_range};
}

TEST(every_dot_is_sampled_once_at_any_clock) {
  static const scene scenes[] = {
      {LC747_LC74725, 27000000, 6750000, 1},  {LC747_LC74725, 24000000, 10000000, 1},
      {LC747_LC74760, 27000000, 0, 1},        {LC747_LC74760, 60000000, 0, 1},
      {LC747_LC74775, 28636364, 5000000, 2},  {LC747_LC74775, 48000000, 7000000, 1},
      {LC747_LC74775, 27000000, 13000000, 2},
  };
  EACH(scene, each, scenes) {
    film(each);
    delay(0, 0);
    assert_true(matches(by_dot(0, 0)));
    assert_int_equal(result.lit, CELLS * shot.glyph_dots * each->width);
    for (size_t i = 1; i < shot.count; i++)
      if ((shot.model[i] ^ shot.model[i - 1]) & LC747_OUT_CHARACTER)
        require(shot.marks[i] & MARK_DOT, "character changes within a dot, in tick %zu", i);
  }
}

TEST(the_latency_is_fitted_within_its_range) {
  film_plain();
  static const int latencies[] = {-54, -7, -1, 0, 1, 23, 54};
  EACH(int, each, latencies) {
    delay(0, *each);
    assert_true(matches(by_dot(0, 54)));
    assert_int_equal(result.rules.latency, *each);
    assert_int_equal(result.lit, CELLS * shot.glyph_dots);
  }
  delay(0, 1716);
  assert_false(matches(by_dot(0, 54)));
  int other = 0;
  assert_true(match_other_latency(&result, &other));
  assert_true(matches(by_dot(other, 0)));
}

TEST(by_dot_forgives_a_tick_but_by_tick_does_not) {
  film_plain();
  for (int slip = -4; slip <= 4; slip++) {
    delay(0, 100 + slip);
    assert_int_equal(matches(by_dot(100, 0)), slip >= -1 && slip <= 2);
    assert_int_equal(matches((match_rules){LC747_OUT_CHARACTER, false, 100, 0}), slip == 0);
  }
}

TEST(a_later_shift_is_not_fitted_away) {
  film_plain();
  delay(0, 0);
  delay(shot.first_lit + MATCH_WINDOW, 4);
  assert_false(matches(by_dot(0, 54)));
  assert_int_equal(result.rules.latency, 0);
}

TEST(one_wrong_dot_is_found_wherever_it_is) {
  film_plain();
  const size_t places[] = {5000, shot.first_lit - 300, shot.first_lit, shot.first_lit + 1716,
                           shot.count - 100};
  EACH(size_t, each, places) {
    delay(0, 0);
    size_t first = *each;
    while (!(shot.marks[first] & MARK_DOT)) first++;
    for (size_t i = first; i < first + 4; i++) shot.design[i] ^= LC747_OUT_CHARACTER;
    assert_false(matches(by_dot(0, 0)));
    assert_int_equal(result.next, first + 2);
    assert_false(matches(by_dot(0, 54)));
    int other = 0;
    if (*each == shot.first_lit) assert_false(match_other_latency(&result, &other));
    assert_true(matches((match_rules){LC747_OUT_BORDER | CVOUT_BITS, true, 0, 0}));
    for (size_t i = first; i < first + 4; i++) shot.marks[i] |= MARK_SKIP;
    assert_true(matches(by_dot(0, 0)));
    assert_int_equal(result.skipped, 1);
    for (size_t i = first; i < first + 4; i++) shot.marks[i] &= ~MARK_SKIP;
  }
}

static void spoil_level(lc747_level level) {
  delay(0, 0);
  for (size_t i = 0; i < shot.count; i++)
    if (lc747_output_value((uint32_t)shot.model[i], LC747_OUT_LEVEL) == level)
      shot.design[i] ^= (pin_word)1 << CVOUT_SHIFT;
}

TEST(by_dot_cvout_counts_at_flat_levels) {
  film_plain();
  static const lc747_level flat[] = {LC747_LEVEL_SYNC, LC747_LEVEL_PEDESTAL,
                                     LC747_LEVEL_CHARACTER0};
  EACH(lc747_level, each, flat) {
    spoil_level(*each);
    assert_false(matches((match_rules){CVOUT_BITS, true, 0, 0}));
  }
  spoil_level(LC747_LEVEL_BACKGROUND);
  assert_true(matches((match_rules){CVOUT_BITS, true, 0, 0}));
  assert_false(matches((match_rules){CVOUT_BITS, false, 0, 0}));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_dot_is_sampled_once_at_any_clock),
      cmocka_unit_test(the_latency_is_fitted_within_its_range),
      cmocka_unit_test(by_dot_forgives_a_tick_but_by_tick_does_not),
      cmocka_unit_test(a_later_shift_is_not_fitted_away),
      cmocka_unit_test(one_wrong_dot_is_found_wherever_it_is),
      cmocka_unit_test(by_dot_cvout_counts_at_flat_levels),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
