// SPDX-License-Identifier: MIT
// The built-in pictures and PNG files, against the figures of ITU-R BT.470 and against hacktv.
#include <stdio.h>

#include "sim/base/png_file.h"
#include "tb/tests/support/video_rig.h"

enum { MOST_PULSES = 1400, SYNC = VRIG_BLANK - VRIG_TIP };

typedef struct {
  const char *name;
  unsigned lines;
  double line_us, subcarrier_hz, burst_us, burst_cycles;
  double white;  // in sync amplitudes
  double setup;
  bool pal;
} figures;

static const figures STANDARDS[] = {
    {"ntsc", 525, 63.555556, 3579545.45, 5.3, 9, 2.5, 0.075, false},
    {"pal", 625, 64, 4433618.75, 5.6, 10, 7 / 3.0, 0, true},
    {"pal-m", 525, 63.555556, 3575611.89, 5.8, 9, 2.5, 0.075, true},
    {"pal-n", 625, 64, 3582056.25, 5.6, 9, 7 / 3.0, 0, true},
    {"pal60", 525, 63.555556, 4433618.75, 5.6, 10, 2.5, 0, true},
    {"ntsc4.43", 525, 63.555556, 4433618.75, 5.3, 10, 2.5, 0.075, false},
};
static const double CLOCKS[] = {24e6, 27e6, 28636364, 60e6};

// The 75% bars as a vectorscope shows them, as shares of black to white.
static const vrig_wave BARS[] = {{1, 0, 0},
                                 {0.6645, 0.336, 167.1},
                                 {0.5258, 0.474, 283.5},
                                 {0.4403, 0.443, 240.7},
                                 {0.3098, 0.443, 60.7},
                                 {0.2243, 0.474, 103.5},
                                 {0.0855, 0.336, 347.1},
                                 {0, 0, 0}};

typedef struct {
  const figures *standard;
  const uint16_t *codes;
  size_t count;
  double per_us;
} shot;

static shot shoot(const char *words, const figures *standard, double clock_hz, unsigned lines) {
  vrig_start(clock_hz, false);
  vrig_say("%s %s", words, standard->name);
  const size_t count = (size_t)(lines * standard->line_us * clock_hz / 1e6);
  return (shot){standard, vrig_take(count), count, clock_hz / 1e6};
}

// Lines count from 1.
static vrig_wave wave_at(const shot *of, unsigned line, double from_us, double to_us) {
  const double sync = (line - 1) * of->standard->line_us;
  return vrig_fit(of->codes, (sync + from_us) * of->per_us, (sync + to_us) * of->per_us,
                  of->standard->subcarrier_hz / of->per_us / 1e6);
}

static vrig_wave burst_at(const shot *of, unsigned line) {
  return wave_at(of, line, of->standard->burst_us + 0.3, of->standard->burst_us + 1.9);
}

// The width of the pulse that is due `half` half-lines after the start of line 1; 0 for none.
static double width_due(const figures *standard, unsigned field_halves, unsigned half) {
  const bool short_group = standard->lines == 625;
  const unsigned place = (half + (short_group ? 5 : 0)) % field_halves;
  const unsigned group = place / (short_group ? 5 : 6);
  if (group > 2) return half % 2 ? 0 : 4.7;
  return group == 1 ? (short_group ? 27.3 : 27.1) : (short_group ? 2.35 : 2.3);
}

static void check_sync(const figures *standard, double clock_hz, bool progressive) {
  static vrig_pulse pulses[MOST_PULSES];
  const unsigned lines = standard->lines + 12;
  const shot take = shoot(progressive ? "bars progressive" : "bars", standard, clock_hz, lines);
  const size_t count = vrig_pulses(take.codes, take.count, take.per_us, pulses, MOST_PULSES);
  size_t seen = 0;
  for (unsigned half = 0; half < 2 * lines; half++) {
    const double width = width_due(standard, standard->lines - progressive, half);
    if (!width) continue;
    require(seen < count, "%s: pulse %zu is missing", standard->name, seen);
    const vrig_pulse *pulse = &pulses[seen++];
    require_near(standard->name, pulse->fall / take.per_us, half * standard->line_us / 2, 0.005);
    require_near(standard->name, pulse->width / take.per_us, width, 0.03);
  }
  assert_int_equal(seen, count);
}

TEST(every_sync_pulse_is_in_its_place) {
  EACH(figures, standard, STANDARDS) EACH(double, clock, CLOCKS) {
    check_sync(standard, *clock, false);
    check_sync(standard, *clock, true);
  }
}

static void check_bars(const shot *take, unsigned line) {
  const figures *standard = take->standard;
  const double white = SYNC * standard->white;
  const double black = white * standard->setup;
  const double sign = standard->pal && line % 2 == 0 ? -1 : 1;
  const vrig_wave burst = burst_at(take, line);
  require_near(standard->name, wave_at(take, line, 1, 4).mean, VRIG_TIP, 0.1);
  require_near(standard->name, burst.mean, VRIG_BLANK, 0.5);
  require_near(standard->name, burst.peak, SYNC / 2.0, 0.7);
  require_near(standard->name, remainder(burst.degrees - (standard->pal ? sign * 135 : 180), 360),
               0, 1);
  for (unsigned bar = 0; bar < COUNT_OF(BARS); bar++) {
    const vrig_wave wave = wave_at(take, line, 12 + 6.5 * bar, 15 + 6.5 * bar);
    require_near(standard->name, wave.mean, VRIG_BLANK + black + BARS[bar].mean * (white - black),
                 1);
    require_near(standard->name, wave.peak, BARS[bar].peak * (white - black), 1);
    if (BARS[bar].peak)
      require_near(standard->name, remainder(wave.degrees - sign * BARS[bar].degrees, 360), 0, 1);
  }
}

// Phase is measured from tick 0, so 1 degree at line 600 holds the subcarrier within 0.1 Hz.
TEST(bars_have_their_levels_and_hues) {
  EACH(figures, standard, STANDARDS) EACH(double, clock, CLOCKS) {
    const shot take = shoot("bars", standard, *clock, 501);
    check_bars(&take, 51);
    check_bars(&take, 500);
  }
}

// The first and last ticks of a line's span that are further than `by` from blanking.
static void extent(const shot *take, unsigned line, double from_us, double to_us, double by,
                   double found_us[2]) {
  const double sync = (line - 1) * take->standard->line_us;
  found_us[0] = found_us[1] = 0;
  for (size_t i = (size_t)((sync + from_us) * take->per_us);
       (double)i < (sync + to_us) * take->per_us; i++) {
    if (abs(take->codes[i] - VRIG_BLANK) <= by) continue;
    found_us[1] = (double)i / take->per_us - sync;
    if (!found_us[0]) found_us[0] = found_us[1];
  }
}

TEST(blanking_burst_and_edges_have_their_times) {
  EACH(figures, standard, STANDARDS) {
    const shot take = shoot("white", standard, 60e6, 320);
    const bool is625 = standard->lines == 625;
    const double white = SYNC * standard->white;
    double us[2];
    extent(&take, 100, 9, 63, white / 2, us);
    require_near(standard->name, us[0], is625 ? 10.5 : 9.4, 0.02);
    require_near(standard->name, us[1], standard->line_us - 1.5, 0.02);
    extent(&take, 100, 4.9, 9, SYNC / 4.0, us);
    require_near(standard->name, us[0], standard->burst_us, 0.1);
    require_near(standard->name, (us[1] - us[0]) * standard->subcarrier_hz / 1e6,
                 standard->burst_cycles, 0.7);
    double outer[2];
    extent(&take, 100, -1, 1, 0.1 * SYNC, outer);
    extent(&take, 100, -1, 1, 0.9 * SYNC, us);
    require_near(standard->name, us[0] - outer[0], is625 ? 0.2 : 0.14, 0.02);
    // The picture begins and ends in mid-line.
    extent(&take, is625 ? 23 : 283, 9, 63, white / 2, us);
    require_near(standard->name, us[0], is625 ? 42.5 : 41.2, 0.05);
    extent(&take, is625 ? 22 : 20, 9, 63, 0, us);
    assert_true(us[0] == 0);
    extent(&take, is625 ? 310 : 263, 9, 63, 1.1 * SYNC, us);
    require_near(standard->name, us[1], is625 ? 62.5 : 30.3, 0.05);
  }
}

TEST(pal_burst_blanking_follows_the_four_field_sequence) {
  static const unsigned blanked[][2] = {{1, 6}, {310, 318}, {622, 630}, {936, 944}, {1248, 1256}};
  const shot take = shoot("black", &STANDARDS[1], VRIG_HZ, 1260);
  for (unsigned line = 1; line < 1260; line++) {
    bool due = true;
    for (size_t i = 0; i < COUNT_OF(blanked); i++)
      due &= line < blanked[i][0] || line > blanked[i][1];
    require((burst_at(&take, line).peak > 30) == due, "the burst of line %u", line);
  }
}

TEST(sync_agrees_with_hacktv) {
  static vrig_pulse ours[MOST_PULSES];
  static vrig_pulse theirs[MOST_PULSES];
  for (size_t i = 0; i < 2; i++) {
    const shot take = shoot("black", &STANDARDS[i], VRIG_HZ, 630);
    const size_t count = vrig_pulses(take.codes, take.count, 27, ours, MOST_PULSES);
    vrig_hacktv("bars.s16", STANDARDS[i].name, VRIG_HZ, 0.041);
    assert_int_equal(
        vrig_pulses(vrig_play("bars.s16", take.count), take.count, 27, theirs, MOST_PULSES), count);
    for (size_t n = 0; n < count; n++) {
      require_near(STANDARDS[i].name, ours[n].fall, theirs[n].fall, 1);
      require_near(STANDARDS[i].name, ours[n].width, theirs[n].width, 1.5);
    }
  }
}

TEST(chroma_dips_most_of_the_way_to_sync) {
  EACH(figures, standard, STANDARDS) {
    const shot take = shoot("chroma", standard, VRIG_HZ, 60);
    for (unsigned bar = 0; bar < 8; bar++) {
      const vrig_wave wave = wave_at(&take, 51, 12 + 6.5 * bar, 15 + 6.5 * bar);
      require_near(standard->name, wave.mean, VRIG_BLANK + SYNC * standard->white * standard->setup,
                   1);
      require_near(standard->name, wave.mean - wave.peak, VRIG_BLANK - 0.78 * SYNC, 1);
    }
  }
}

TEST(the_chroma_pin_gets_chroma_alone) {
  vrig_start(VRIG_HZ, true);
  vrig_say("bars pal");
  const shot take = {&STANDARDS[1], vrig_take(PAL_FRAME), PAL_FRAME, 27};
  require_near("sync", wave_at(&take, 51, 1, 4).mean, 512, 0);
  require_near("yellow", wave_at(&take, 51, 18.5, 21.5).mean, 512, 0.5);
  require_near("yellow", wave_at(&take, 51, 18.5, 21.5).peak, 0.336 * SYNC * 7 / 3, 1);
}

// Bars in the top half, and white in the bottom half.
static void write_png(unsigned width, unsigned height) {
  static const uint8_t colours[][3] = {{255, 255, 255}, {191, 191, 0}, {0, 191, 191}, {0, 191, 0},
                                       {191, 0, 191},   {191, 0, 0},   {0, 0, 191},   {0, 0, 0}};
  const picture image = {width, height, memory_zeroed((size_t)width * height, 3)};
  for (size_t i = 0; i < (size_t)width * height * 3; i++)
    image.rgb[i] = colours[i / 3 / width < height / 2 ? i / 3 % width * 8 / width : 0][i % 3];
  fault why;
  assert_true(png_file_write(vrig_path("card.png"), &image, &why));
  free(image.rgb);
}

TEST(a_png_file_is_encoded_like_the_bars) {
  static const unsigned sizes[][2] = {{8, 6},       {640, 480}, {720, 576},
                                      {1600, 1200}, {720, 480}, {320, 240}};
  for (size_t i = 0; i < COUNT_OF(STANDARDS); i++) {
    write_png(sizes[i][0], sizes[i][1]);
    const shot take = shoot("card.png", &STANDARDS[i], CLOCKS[i % COUNT_OF(CLOCKS)], 630);
    check_bars(&take, 51);
    check_bars(&take, 400);
    require_near("bottom", wave_at(&take, 200, 57, 60).mean, VRIG_BLANK + SYNC * STANDARDS[i].white,
                 1);
  }
}

TEST(a_png_file_keeps_its_shape) {
  write_png(300, 300);
  shot take = shoot("card.png", &STANDARDS[1], VRIG_HZ, 320);
  double us[2];
  extent(&take, 250, 9, 63, SYNC * 7 / 6.0, us);
  require_near("square", us[0], 10.5 + 52 / 8.0, 0.05);
  require_near("square", us[1], 62.5 - 52 / 8.0, 0.05);
  write_png(640, 360);  // 36 black lines at the top of each field
  take = shoot("card.png", &STANDARDS[1], VRIG_HZ, 320);
  require_near("wide", wave_at(&take, 23 + 35, 12, 15).mean, VRIG_BLANK, 0);
  check_bars(&take, 23 + 36);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_sync_pulse_is_in_its_place),
      cmocka_unit_test(bars_have_their_levels_and_hues),
      cmocka_unit_test(blanking_burst_and_edges_have_their_times),
      cmocka_unit_test(pal_burst_blanking_follows_the_four_field_sequence),
      cmocka_unit_test(sync_agrees_with_hacktv),
      cmocka_unit_test(chroma_dips_most_of_the_way_to_sync),
      cmocka_unit_test(the_chroma_pin_gets_chroma_alone),
      cmocka_unit_test(a_png_file_is_encoded_like_the_bars),
      cmocka_unit_test(a_png_file_keeps_its_shape),
  };
  return cmocka_run_group_tests(tests, NULL, vrig_finish);
}
