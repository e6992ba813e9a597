// SPDX-License-Identifier: MIT
// The slicers' promises, through the whole chip in co-simulation. `make bench-slicers` measures
// the same on many more lines.
#include "tb/tests/support/rig.h"
#include "tb/tests/support/slicer_trial.h"
#include "tb/tests/support/testing.h"

static trial_result run(trial_service service, trial_faults faults, unsigned lines) {
  return slicer_trial_run(&(slicer_trial){service, faults, lines, BENCH_COSIM, .quick = true});
}

static void expect_read(trial_service service, trial_faults faults, unsigned lines,
                        unsigned most_lost) {
  const trial_score score = run(service, faults, lines).chip;
  assert_in_range(score.right, lines - most_lost, lines);
  assert_int_equal(score.wrong, 0);
}

TEST(at_17_db_999_in_1000_captions_are_read) {
  expect_read(TRIAL_CAPTIONS, (trial_faults){.snr_db = 17}, 1000, 1);
}

TEST(at_20_db_999_in_1000_vps_labels_are_read) {
  expect_read(TRIAL_VPS, (trial_faults){.snr_db = 20}, 3000, 3);
}

TEST(at_20_db_99_in_100_pdc_labels_are_read) {
  expect_read(TRIAL_PDC, (trial_faults){.snr_db = 20}, 500, 5);
}

TEST(in_heavy_noise_fewer_wrong_lines_pass_than_with_libzvbi) {
  static const struct {
    trial_service service;
    double snr_db;
  } cases[] = {{TRIAL_CAPTIONS, 11}, {TRIAL_VPS, 14}, {TRIAL_UDT, 15.5}, {TRIAL_WSS, 14}};
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    const trial_result result =
        run(cases[i].service, (trial_faults){.snr_db = cases[i].snr_db}, 100);
    assert_true(result.chip.wrong < result.zvbi.wrong);
  }
}

TEST(at_26_db_a_bit_with_equal_halves_rejects_its_line) {
  static const trial_service services[] = {TRIAL_VPS, TRIAL_WSS};
  EACH(trial_service, service, services) {
    const trial_result result = run(*service, (trial_faults){26, .violation = true}, 200);
    assert_int_equal(result.chip.right + result.chip.wrong, 0);
    assert_int_equal(result.zvbi.right + result.zvbi.wrong, 200);  // so the lines were whole
  }
}

// The pair has the longest run with no edge that parity allows.
TEST(captions_are_read_from_tapes_and_aerials) {
  static const char *const signals[] = {"run-in=-1us data-offset=-1us",
                                        "run-in=1us data-offset=1us",
                                        "line-error=-3% run-in=0.5us",
                                        "line-error=3% run-in=-0.5us",
                                        "protect line-length=63.559259us echo=25% echo-delay=12us",
                                        "echo=-15% echo-delay=3us"};
  for (size_t i = 0; i < COUNT_OF(signals); i++) {
    rig *r = rig_cosim(LC747_LC74725);
    rig_play(r,
             "video bars ntsc eds 01 80 loop noise=32dB %s; at 16ms;"
             "wait fall ln21 within 3ms; eds read; expect read 01 80",
             signals[i]);
    rig_close(r);
  }
}

TEST(data_is_read_from_tapes_and_aerials) {
  static const char *const signals[] = {"protect line-length=64.0037us echo=25% echo-delay=12us",
                                        "echo=-15% echo-delay=3us"};
  for (size_t i = 0; i < COUNT_OF(signals); i++) {
    rig *r = rig_cosim(LC747_LC74775);
    rig_play(r,
             "video bars pal vps B1 04 A0 00 00 00 00 00 C3 76 3F 41 FF wss 16:9 teletext "
             "15EA 1515 1515 1515 1517 15BA 5C6E D5E3 2B49 BC68 CF18 2020 2020 2020 2020 2020 2020 "
             "2020 2020 2020 2020 loop lines=320 noise=32dB %s; timing scl=1250ns; set VPM=3;"
             "at 21ms; i2c read 13; expect read 5D 3A 76 AB C7 D4 92 E8 A8 3D 16 F3 18;"
             "set VPM=0; at 41.1ms; i2c read 8; expect read C3 76 3F 41 A0 FF FE 00;"
             "set VPM=12; at 42ms; i2c read 2; expect read E0 00",
             signals[i]);
    rig_close(r);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(at_17_db_999_in_1000_captions_are_read),
      cmocka_unit_test(at_20_db_999_in_1000_vps_labels_are_read),
      cmocka_unit_test(at_20_db_99_in_100_pdc_labels_are_read),
      cmocka_unit_test(in_heavy_noise_fewer_wrong_lines_pass_than_with_libzvbi),
      cmocka_unit_test(at_26_db_a_bit_with_equal_halves_rejects_its_line),
      cmocka_unit_test(captions_are_read_from_tapes_and_aerials),
      cmocka_unit_test(data_is_read_from_tapes_and_aerials),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
