// SPDX-License-Identifier: MIT
// Each fault is measured against the same video without it, built in and from hacktv.
#include <string.h>

#include "tb/tests/support/video_rig.h"

enum { MOST_PULSES = 1400, SYNC = VRIG_BLANK - VRIG_TIP, TWO_FRAMES = 2 * PAL_FRAME };
static const double PAL_WHITE = SYNC * 7 / 3.0;
static const char *const PICTURES[] = {"bars pal", "pal.s16"};

static const uint16_t *clean;
static const uint16_t *faulty;

static void play_both(const char *picture, const char *faults) {
  static bool made;
  if (!made) vrig_hacktv("pal.s16", "pal", VRIG_HZ, 0.081);
  made = true;
  clean = vrig_play(picture, TWO_FRAMES);
  vrig_start(VRIG_HZ, false);
  vrig_say("%s %s", picture, faults);
  faulty = vrig_take(TWO_FRAMES);
}

TEST(gain_dc_drift_and_hum_follow_their_formulas) {
  EACH(vrig_string, picture, PICTURES) {
    play_both(*picture, "gain=50% dc=-300mV drift=0.2V drift-rate=7Hz hum=100mV hum-rate=60");
    for (size_t i = 0; i < TWO_FRAMES; i += 7) {
      const double turns = 2 * M_PI * (double)i / VRIG_HZ;
      const double shift = -75 + 50 * sin(7 * turns) + 12.5 * sin(60 * turns);
      require_near(*picture, faulty[i], VRIG_BLANK + (clean[i] - VRIG_BLANK) / 2.0 + shift, 0.8);
    }
  }
}

TEST(codes_saturate) {
  play_both("white pal", "gain=10");
  assert_int_equal(faulty[100 * PAL_LINE + 60], 0);
  assert_int_equal(faulty[100 * PAL_LINE + 900], 1023);
}

// The mean power of the noise near a frequency, from Hann-windowed stretches.
static double power_at(const uint16_t *codes, size_t count, double cycles) {
  enum { LENGTH = 512 };
  double weights[LENGTH][2];
  for (size_t i = 0; i < LENGTH; i++) {
    const double window = pow(sin(M_PI * (double)i / LENGTH), 2);
    weights[i][0] = window * sin(2 * M_PI * cycles * (double)i);
    weights[i][1] = window * cos(2 * M_PI * cycles * (double)i);
  }
  double power = 0;
  for (size_t at = 0; at + LENGTH <= count; at += LENGTH) {
    double sums[2] = {0};
    for (size_t i = 0; i < LENGTH; i++)
      for (size_t part = 0; part < 2; part++)
        sums[part] += weights[i][part] * (codes[at + i] - VRIG_BLANK);
    power += sums[0] * sums[0] + sums[1] * sums[1];
  }
  return power;
}

TEST(noise_is_gaussian_and_white_to_5_mhz) {
  static const double clocks[] = {24e6, 27e6, 60e6};
  EACH(double, clock, clocks) {
    vrig_start(*clock, false);
    vrig_say("flat pal noise=20dB");
    const uint16_t *codes = vrig_take(PAL_FRAME);
    double squares = 0;
    double fourths = 0;
    for (size_t i = 0; i < PAL_FRAME; i++) {
      const double square = pow(codes[i] - VRIG_BLANK, 2);
      squares += square / PAL_FRAME;
      fourths += square * square / PAL_FRAME;
    }
    require_near("rms", sqrt(squares), PAL_WHITE / 10, 0.2);
    require_near("kurtosis", fourths / squares / squares, 3, 0.05);
    const double reference = power_at(codes, PAL_FRAME, 0.3e6 / *clock);
    for (unsigned step = 1; step <= 3; step++)
      require_near("pass band",
                   10 * log10(power_at(codes, PAL_FRAME, step * 1.5e6 / *clock) / reference), 0,
                   0.5);
    assert_true(power_at(codes, PAL_FRAME, 5.7e6 / *clock) < reference / 1000);
  }
}

TEST(noise_follows_its_seed) {
  const size_t bytes = PAL_LINE * sizeof(uint16_t);
  const uint16_t *first = vrig_play("bars noise=20dB seed=7", PAL_LINE);
  assert_memory_equal(first, vrig_play("bars noise=20dB seed=7", PAL_LINE), bytes);
  assert_memory_not_equal(first, vrig_play("bars noise=20dB seed=8", PAL_LINE), bytes);
}

TEST(one_line_sync_in_ten_is_dropped) {
  static vrig_pulse pulses[MOST_PULSES];
  EACH(vrig_string, picture, PICTURES) {
    play_both(*picture, "drop=10");
    const size_t count = vrig_pulses(clean, TWO_FRAMES, 27, pulses, MOST_PULSES);
    size_t dropped = 0;
    size_t changed = 0;
    for (size_t n = 0; n < count; n++) {
      const size_t fall = (size_t)pulses[n].fall;
      if (faulty[fall + 30] == clean[fall + 30]) continue;
      dropped++;
      require_near("width", pulses[n].width, 127, 2);
      for (size_t i = fall - 10; i < fall + 135; i++) assert_int_equal(faulty[i], VRIG_BLANK);
      for (size_t i = fall - 20; i < fall + 140; i++) changed += faulty[i] != clean[i];
    }
    require_near(*picture, dropped, 122, 2);  // 610 line pulses in a frame
    for (size_t i = 0; i < TWO_FRAMES; i++) changed -= faulty[i] != clean[i];
    assert_int_equal(changed, 0);
  }
}

TEST(spikes_last_half_a_microsecond) {
  static vrig_pulse pulses[MOST_PULSES];
  uint16_t *codes = vrig_play("flat pal spikes=20", TWO_FRAMES);
  for (unsigned upward = 0; upward < 2; upward++) {
    assert_int_equal(vrig_pulses(codes, TWO_FRAMES, 1, pulses, MOST_PULSES), 40);
    for (size_t n = 0; n < 40; n++) {
      require_near("width", pulses[n].width / 27, 0.5, 0.02);
      assert_int_equal(codes[(size_t)pulses[n].fall + 7], VRIG_TIP);
    }
    // Mirror white onto the sync tip.
    for (size_t i = 0; i < TWO_FRAMES; i++)
      codes[i] = (uint16_t)lround(VRIG_BLANK - (codes[i] - VRIG_BLANK) * SYNC / PAL_WHITE);
  }
}

TEST(the_heads_switch_before_each_vertical_sync) {
  static vrig_pulse before[MOST_PULSES];
  static vrig_pulse after[MOST_PULSES];
  EACH(vrig_string, picture, PICTURES) {
    play_both(*picture, "headswitch=5us");
    const size_t count = vrig_pulses(clean, TWO_FRAMES, 27, before, MOST_PULSES);
    assert_int_equal(vrig_pulses(faulty, TWO_FRAMES, 27, after, MOST_PULSES), count);
    for (size_t n = 0; n < count; n++) {
      const long line = lround(before[n].fall / PAL_LINE * 2) / 2 % 625 + 1;
      require_near(*picture, after[n].fall - before[n].fall, line > 307 && line <= 620 ? 135 : 0,
                   0.01);
    }
  }
}

TEST(the_comparator_gives_one_bit_and_ignores_dc) {
  static uint16_t synin[PAL_FRAME];
  static uint16_t cvin[PAL_FRAME];
  const uint16_t *plain = vrig_play("black pal", PAL_FRAME);
  const uint16_t *shifted = vrig_play("black pal dc=0.3V gain=0.5", PAL_FRAME);
  video_source *source = vrig_start(VRIG_HZ, false);
  vrig_say("black pal dc=0.3V gain=0.5 comparator");
  fault why;
  assert_true(video_read(source, cvin, synin, PAL_FRAME, &why));
  assert_memory_equal(cvin, shifted, sizeof cvin);
  for (size_t i = 0; i < PAL_FRAME; i++) {
    if (plain[i] < 300) assert_int_equal(synin[i], 0);
    if (plain[i] > 345) assert_int_equal(synin[i], 1023);
  }
}

// Burst reaches as low as the middle of sync, and chroma lower.
TEST(chroma_does_not_trip_the_comparator) {
  static uint16_t synin[PAL_FRAME];
  static vrig_pulse pulses[MOST_PULSES];
  static const char *const pictures[] = {"pal.s16", "bars pal", "chroma pal",
                                         "black pal noise=30dB"};
  play_both("pal.s16", "clean");
  EACH(vrig_string, picture, pictures) {
    video_source *source = vrig_start(VRIG_HZ, false);
    vrig_say("%s comparator", *picture);
    fault why;
    assert_true(video_read(source, NULL, synin, PAL_FRAME, &why));
    require_near(*picture, vrig_pulses(synin, PAL_FRAME, 0, pulses, MOST_PULSES), 640, 0);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(gain_dc_drift_and_hum_follow_their_formulas),
      cmocka_unit_test(codes_saturate),
      cmocka_unit_test(noise_is_gaussian_and_white_to_5_mhz),
      cmocka_unit_test(noise_follows_its_seed),
      cmocka_unit_test(one_line_sync_in_ten_is_dropped),
      cmocka_unit_test(spikes_last_half_a_microsecond),
      cmocka_unit_test(the_heads_switch_before_each_vertical_sync),
      cmocka_unit_test(the_comparator_gives_one_bit_and_ignores_dc),
      cmocka_unit_test(chroma_does_not_trip_the_comparator),
  };
  return cmocka_run_group_tests(tests, NULL, vrig_finish);
}
