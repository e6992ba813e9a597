// SPDX-License-Identifier: MIT
// The comparison under the sanitizers, on what no script can make a chip do: signals edited sample
// by sample, and damaged ones.
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "tb/command/compare/comparison.h"
#include "tb/command/compare/recover.h"
#include "tb/tests/support/rig.h"
#include "tb/tests/support/testing.h"

// PAL at 27 MHz. The samples start with line 614, twelve before the first field's vertical sync.
enum { LINE = 1728, LEAD = 12, LINES = 84, COUNT = LINES * LINE, PEDESTAL = 393, WHITE = 713 };
enum { TEXT_LINE = LEAD + 25, TEXT_LINES_SHOWN = 36, TEXT_WIDTH = 48 * 27 };

static rig *chip;
static write_log traffic;
static uint16_t clean[COUNT], samples[COUNT];
static verdict outcome;
static char path[] = "/tmp/lc747-compare-XXXXXX";
static const footage_options FILE_OPTIONS = {.path = path, .rate = "27MHz", .format = "u16"};

static int make_signal(void **state) {
  (void)state;
  chip = rig_model(LC747_LC74775);
  write_log_attach(&traffic, chip->bench);
  rig_play(chip,
           "set NP0=1 NP1=1 INT=1 BCL=1 RAMERS=1; wait 500us; set HP=30 BLK=border DSPON=1;"
           "text 0 0 \"THE QUICK BROWN FOX\"; text 1 0 \"JUMPS OVER 12 DOGS\"; wait 30ms");
  while (lc747_beam(chip->bench->chip, LC747_BEAM_X) != LINE - 1) rig_play(chip, "wait 1tick");
  while (lc747_beam(chip->bench->chip, LC747_BEAM_LINE) != 311 - LEAD) rig_play(chip, "wait 1line");
  memcpy(clean, rig_record(chip, "wait %dticks", COUNT)->cvout, sizeof clean);
  return close(mkstemp(path));
}

static int clean_up(void **state) {
  (void)state;
  verdict_free(&outcome);
  rig_close(chip);
  return unlink(path);
}

static int start_clean(void **state) {
  (void)state;
  memcpy(samples, clean, sizeof samples);
  return 0;
}

static bool run(fault *why) {
  FILE *stream = fopen(path, "wb");
  require(stream && fwrite(samples, sizeof samples, 1, stream) && !fclose(stream), "cannot write");
  verdict_free(&outcome);
  outcome = (verdict){.allowed = DEFAULT_TOLERANCES};
  const comparison_inputs inputs = {.chip = chip->bench->chip,
                                    .traffic = &traffic,
                                    .characters = charmap_builtin(FONT_SIZE_12X18),
                                    .recording = FILE_OPTIONS,
                                    .known = {NAN, NAN}};
  picture difference = {0};
  const bool done = comparison_run(&inputs, &outcome, &difference, why);
  free(difference.rgb);
  return done;
}

// `wanted` is each difference's message, with a newline after it.
static void expect_differences(const char *wanted) {
  fault why;
  require(run(&why), "%s", why.text);
  char found[1024] = "";
  for (const check *each = outcome.checks; each < outcome.checks + outcome.count; each++) {
    char *text = check_text(each);
    if (each->differs) snprintf(found + strlen(found), sizeof found - strlen(found), "%s\n", text);
    free(text);
  }
  assert_string_equal(found, wanted);
}

static void fill(int line, int from, int to, uint16_t code) {
  for (int x = from; x < to; x++) samples[line * LINE + x] = code;
}

TEST(a_dot_clock_that_starts_early_or_late_on_each_line_passes) {
  for (int line = TEXT_LINE; line < TEXT_LINE + TEXT_LINES_SHOWN; line++) {
    const int at = line * LINE + US(12);
    memcpy(samples + at + line * 7 % 3 - 1, clean + at, TEXT_WIDTH * sizeof *samples);
  }
  expect_differences("");
  assert_int_equal(outcome.fit.line, 615);
}

TEST(one_dot_is_found_and_so_are_dots_outside_the_cells) {
  const int space = US(4.7) + 4 * (60 + 3 * 12 + 6);  // the middle of column 3
  fill(TEXT_LINE + 9, space, space + 4, WHITE);
  fill(TEXT_LINE + 20, US(60), US(60) + 16, WHITE);
  expect_differences(
      "row 0, column 3 should show \" \", and 1 of its dots differs\n4 dots differ beside row 1\n");
}

TEST(lines_with_another_pulse_burst_or_picture_are_named) {
  fill(LEAD + 4, LINE / 2, LINE / 2 + US(3), PEDESTAL);
  fill(LEAD + 9, US(5), US(9), PEDESTAL);
  fill(LEAD + 20, US(11), US(62), PEDESTAL + 50);
  expect_differences(
      "the kind of sync pulse differs on line 5\nthe presence of the burst differs on line 10\n"
      "the presence of the picture differs on line 21\n");
}

// Pieces of the signal are copied over others, or flattened.
TEST(damage_gives_a_difference_or_an_error) {
  uint32_t seed = 1;
  for (int pieces = 20; pieces < 400; pieces *= 4) {
    for (int piece = 0; piece < pieces; piece++) {
      int numbers[3];
      for (int i = 0; i < 3; i++) numbers[i] = (int)((seed = seed * 1664525 + 1013904223) >> 8);
      const int length = numbers[0] % (LINE / 2);
      const int to = numbers[1] % (COUNT - length);
      if (piece % 4)
        memcpy(samples + to, clean + numbers[2] % (COUNT - length), length * sizeof *samples);
      else
        fill(0, to, to + length, (uint16_t)(numbers[2] % 1024));
    }
    fault why;
    if (run(&why))
      assert_true(verdict_differences(&outcome) > 0);
    else
      assert_int_equal(why.status, STATUS_BAD_INPUT);
    recovered_font found;
    assert_false(font_recover(&found, &FILE_OPTIONS, (font_size){0}, &why));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_setup(a_dot_clock_that_starts_early_or_late_on_each_line_passes,
                             start_clean),
      cmocka_unit_test_setup(one_dot_is_found_and_so_are_dots_outside_the_cells, start_clean),
      cmocka_unit_test_setup(lines_with_another_pulse_burst_or_picture_are_named, start_clean),
      cmocka_unit_test_setup(damage_gives_a_difference_or_an_error, start_clean),
  };
  return cmocka_run_group_tests(tests, make_signal, clean_up);
}
