// SPDX-License-Identifier: MIT
// The scripts of `lc747 dut --seeds`, played on the model before the protocol checker.
#include "sim/engine/pins.h"
#include "tb/bench/bench_checker.h"
#include "tb/command/dut/stimulus.h"
#include "tb/tests/support/testing.h"

static bool count_lit(void *context, const bench_block *block, fault *why) {
  (void)why;
  uint64_t *lit = context;
  for (size_t i = 0; i < block->count; i++)
    *lit += !!(block->pins.outputs[i] & LC747_OUT_CHARACTER);
  return true;
}

static void check_seed(lc747_part part, uint32_t seed, premises waived) {
  const stimulus_rules rules = {part, LC747_CLOCK_DEFAULT_HZ, features_of(part), waived, 0, 0};
  trial made;
  script player;
  bench_checker watch = {0};
  uint64_t lit = 0;
  fault why;
  assert_true(stimulus_of_seed(&made, &rules, seed, &why));
  assert_true(trial_open(&made, &(trial_setup){.engines = BENCH_MODEL}, &player, &why));
  bench_checker_attach(&watch, player.bench);
  bench_listen(player.bench, (bench_listener){.context = &lit, .ran = count_lit});
  assert_true(script_play(&player, &made.source, 0, made.source.count, &why));
  bench_checker_report(&watch);
  if (player.bench->findings.count) fail_msg("%s", player.bench->findings.list[0].message);
  assert_true(lit > 0);
  bench_checker_free(&watch);
  trial_close(&player);
  trial_free(&made);
}

static void scripts_break_no_rule_and_light_dots(void **state) {
  (void)state;
  for (lc747_part part = 0; part < (lc747_part)PART_COUNT; part++) {
    check_seed(part, 3, PREMISES_DOUBTFUL);
    check_seed(part, 11, 0);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(scripts_break_no_rule_and_light_dots)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
