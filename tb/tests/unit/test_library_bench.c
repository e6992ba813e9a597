// SPDX-License-Identifier: MIT
// The companion library's contract, and the model's shortcuts for the slicers' ports.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tb/bench/lc747_bench.h"
#include "tb/tests/support/testing.h"

static void refused(const lc747_bench *b, bool result, const char *cause) {
  require(!result && strstr(lc747_bench_error(b), cause), "expected '%s', got '%s'", cause,
          lc747_bench_error(b));
}

TEST(mistakes_are_refused_with_their_cause) {
  assert_null(lc747_bench_new(LC747_LC74775, 1000));
  assert_null(lc747_bench_new((lc747_part)3, 0));
  lc747_bench *b = lc747_bench_new(LC747_LC74725, 0);
  assert_string_equal(lc747_bench_error(b), "");
  refused(b, lc747_bench_set(b, LC747_SCL, 0), "lc74725");
  refused(b, lc747_bench_set(b, LC747_SCLK, 2), "sclk is at most 1");
  refused(b, lc747_bench_script(b, "wait 1s\r\nsned 80"), "script:2: ");
  assert_int_equal(lc747_ticks(lc747_bench_chip(b)), 0);
  refused(b, lc747_bench_script(b, "expect reg VP=1"), "found VP=0");
  refused(b, lc747_bench_waive(b, "nothing"), "no rule");
  refused(b, lc747_bench_wave_end(b), "no waveform");
  refused(b, lc747_bench_wave_begin(b, "/nowhere/a.fst"), "/nowhere/a.fst");
  lc747_bench_free(b);
}

TEST(text_is_taken_as_a_script_file_is) {
  lc747_bench *b = lc747_bench_new(LC747_LC74775, 0);
  refused(b, lc747_bench_script(b, "chip nonsense"), "script:1: unknown chip");
  refused(b, lc747_bench_script(b, "\nchip lc74725"), "script:2: this bench holds the lc74775");
  refused(b, lc747_bench_script(b, "chip"), "expected: chip NAME");
  refused(b, lc747_bench_script(b, "reset\r\rreset\r\nsned 80"), "script:4: ");
  assert_true(lc747_bench_script(b, ""));
  assert_true(lc747_bench_script(b, "\uFEFFchip LC74775\rwait 1us # one\rwait 2us"));
  assert_true(lc747_bench_script(b, "wait 4\xB5s"));  // Windows-1252
  assert_int_equal(lc747_ticks(lc747_bench_chip(b)), 7 * 27);
  lc747_bench_free(b);
}

TEST(an_output_spares_other_kinds_and_the_inputs_of_earlier_calls) {
  char folder[] = "/tmp/lc747-XXXXXX";
  char *home = getcwd(NULL, 0);
  assert_true(mkdtemp(folder) && chdir(folder) == 0);
  FILE *script = fopen("a.gtkw", "w");
  assert_true(script && fputs("send C0\n", script) >= 0 && fclose(script) == 0);
  lc747_bench *b = lc747_bench_new(LC747_LC74760, 0);
  refused(b, lc747_bench_wave_begin(b, "a.vcd"), "a.gtkw: this is a script");
  refused(b, lc747_bench_script(b, "snap a.gtkw"), "a.gtkw: this is a script");
  assert_true(lc747_bench_script(b, "snap a.png"));
  assert_true(lc747_bench_script(b, "video a.png"));
  refused(b, lc747_bench_script(b, "snap a.png"), "this is an input");
  lc747_bench_free(b);
  assert_true(!unlink("a.gtkw") && !unlink("a.png") && !chdir(home) && !rmdir(folder));
  free(home);
}

TEST(fractions_of_a_tick_add_up) {
  lc747_bench *b = lc747_bench_new(LC747_LC74760, 0);
  for (int i = 0; i < 1000; i++) assert_true(lc747_bench_advance_ns(b, 1));
  assert_int_equal(lc747_ticks(lc747_bench_chip(b)), 27);
  lc747_bench_free(b);
}

static size_t rules_broken(const char *waiver, char name[64]) {
  lc747_bench *b = lc747_bench_new(LC747_LC74775, 0);
  if (waiver) assert_true(lc747_bench_waive(b, waiver));
  assert_true(lc747_bench_script(b, "send bits 101\nsend bits 1"));
  const size_t broken = lc747_bench_check(b);
  const lc747_finding *first = lc747_bench_finding(b, 0);
  if (first) {
    assert_true(first->breaks_rule && first->count == 2);
    snprintf(name, 64, "%s", first->name);
  }
  assert_null(lc747_bench_finding(b, broken));
  lc747_bench_free(b);
  return broken;
}

TEST(scripts_are_checked_too_and_a_rule_can_be_waived) {
  char name[64] = "";
  assert_int_equal(rules_broken(NULL, name), 1);
  assert_int_equal(rules_broken(name, name), 0);
}

// A copy of a bench's chip, once `text` has played.
static lc747 *chip_after(lc747_part part, const char *text) {
  lc747_bench *b = lc747_bench_new(part, 0);
  require(lc747_bench_script(b, text), "%s", lc747_bench_error(b));
  void *saved = memory_zeroed(1, lc747_state_size());
  lc747_save(lc747_bench_chip(b), saved);
  lc747 *chip = lc747_new(part, 0);
  lc747_restore(chip, saved);
  free(saved);
  lc747_bench_free(b);
  return chip;
}

TEST(the_i2c_shortcuts) {
  lc747 *chip = chip_after(LC747_LC74775,
                           "video bars pal wss 16:9\nset VPM=12\nwait fall sepout within 50ms");
  uint8_t bytes[3] = {0};
  assert_false(lc747_i2c_read(chip, bytes, 0));
  assert_false(lc747_eds_read(chip, bytes));
  assert_true(lc747_i2c_read(chip, bytes, 3));
  assert_memory_equal(bytes, "\xE0\x00\xFF", 3);
  assert_true(lc747_i2c_write(chip, (const uint8_t[]){0xF5, 0x23}, 2));
  assert_int_equal(lc747_register(chip, "CPA"), 2);
  assert_int_equal(lc747_register(chip, "VPM"), 3);
  lc747_set(chip, LC747_RST_N, 0);
  assert_false(lc747_i2c_write(chip, bytes, 1));
  assert_false(lc747_i2c_read(chip, bytes, 1));
  lc747_free(chip);
}

TEST(the_caption_shortcut) {
  lc747 *chip = chip_after(LC747_LC74725, "video bars eds 94 2C\nwait fall ln21 within 20ms");
  uint8_t pair[2] = {0};
  assert_false(lc747_i2c_read(chip, pair, 1));
  assert_false(lc747_i2c_write(chip, pair, 1));
  assert_true(lc747_eds_read(chip, pair));
  assert_memory_equal(pair, "\x94\x2C", 2);
  assert_true(lc747_eds_read(chip, pair));
  assert_memory_equal(pair, "\0\0", 2);
  lc747_free(chip);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(mistakes_are_refused_with_their_cause),
      cmocka_unit_test(text_is_taken_as_a_script_file_is),
      cmocka_unit_test(an_output_spares_other_kinds_and_the_inputs_of_earlier_calls),
      cmocka_unit_test(fractions_of_a_tick_add_up),
      cmocka_unit_test(scripts_are_checked_too_and_a_rule_can_be_waived),
      cmocka_unit_test(the_i2c_shortcuts),
      cmocka_unit_test(the_caption_shortcut),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
