// SPDX-License-Identifier: MIT
// Recordings made by others: levels, resampling, warnings, pipes and memory.
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>

#include "tb/tests/support/video_rig.h"

enum { MOST_PULSES = 1400 };

static void require_warning(const char *text) {
  require(strstr(vrig_warnings(), text), "no \"%s\" in \"%s\"", text, vrig_warnings());
}

// A Hann window keeps a part cycle of burst from biasing the mean.
static double porch_level(const uint16_t *sync) {
  enum { FIRST = 140, LENGTH = 100 };
  double sum = 0;
  for (size_t i = 0; i < LENGTH; i++)
    sum += sync[FIRST + i] * pow(sin(M_PI * (double)i / LENGTH), 2);
  return sum * 2 / LENGTH;
}

// The mean sync tip and back porch of all lines.
static void check_levels(const uint16_t *codes, size_t count, double tolerance) {
  static vrig_pulse pulses[MOST_PULSES];
  const size_t found = vrig_pulses(codes, count - 300, 100, pulses, MOST_PULSES);
  double tip = 0;
  double blank = 0;
  unsigned lines = 0;
  for (size_t n = 0; n < found; n++) {
    if (pulses[n].width > 140) continue;
    tip += vrig_fit(codes, pulses[n].fall + 30, pulses[n].fall + 100, 0).mean;
    blank += porch_level(codes + (size_t)pulses[n].fall);
    lines++;
  }
  require(lines > count / PAL_LINE * 9 / 10, "only %u lines", lines);
  require_near("sync tip", tip / lines, VRIG_TIP, tolerance);
  require_near("blanking", blank / lines, VRIG_BLANK, tolerance);
}

TEST(hacktv_comes_to_the_chips_levels_from_any_rate) {
  static const struct {
    const char *mode;
    unsigned rate;
  } files[] = {{"pal", 27000000},
               {"ntsc", 27000000},
               {"secam", 16000000},
               {"525pal", 13500000},
               {"pal", 40000000}};
  for (size_t i = 0; i < COUNT_OF(files); i++) {
    vrig_hacktv("bars.s16", files[i].mode, files[i].rate, 0.04);
    video_source *source = vrig_start(VRIG_HZ, false);
    vrig_say("bars.s16 rate=%u", files[i].rate);

    check_levels(vrig_take(PAL_FRAME - 100), PAL_FRAME - 100, 0.5);
    assert_string_equal(vrig_warnings(), "");
    assert_int_equal(video_ticks_left(source), 100);
  }
}

TEST(the_laserdisc_keeps_its_timing_and_gets_the_levels) {
  enum { TICKS = 1880000 };
  static const double vertical_syncs[] = {437773, 915692, 1393370, 1871289};
  static vrig_pulse broad[MOST_PULSES];
  vrig_corpus("composite/ntscbar-8fsc.u16");
  uint16_t *codes = vrig_play("ntscbar-8fsc.u16 rate=28.636364MHz", TICKS);
  assert_string_equal(vrig_warnings(), "");
  check_levels(codes, TICKS, 2);
  // Noise on the disc breaks up the broad pulses.
  for (size_t i = 0; i + 8 < TICKS; i++) {
    unsigned sum = 0;
    for (size_t tap = 0; tap < 8; tap++) sum += codes[i + tap];
    codes[i] = (uint16_t)(sum / 8);
  }
  assert_int_equal(vrig_pulses(codes, TICKS, 500, broad, MOST_PULSES), 24);
  for (size_t field = 0; field < 4; field++)
    require_near("vertical sync", (broad[6 * field].fall + 3.5) * 28.636364 / 27,
                 vertical_syncs[field], 4);
  vrig_play("ntscbar-8fsc.u16", 1);
  require_warning("a rate of 28.636364MHz would fit its 525 lines");
}

// Stores the source's own codes as u16, scaled and after `lead` samples of `idle`.
static void record(const char *statement, size_t lead, uint16_t idle) {
  const uint16_t *codes = vrig_play(statement, PAL_FRAME);
  uint16_t *stored = memory_zeroed(lead + PAL_FRAME, sizeof *stored);
  for (size_t i = 0; i < lead + PAL_FRAME; i++)
    stored[i] = i < lead ? idle : (uint16_t)(codes[i - lead] * 37 + 9000);
  vrig_write("own.u16", stored, (lead + PAL_FRAME) * sizeof *stored);
  free(stored);
}

TEST(auto_levels_hold_on_poor_signals) {
  static const char *const signals[] = {"black pal",
                                        "white pal",
                                        "chroma pal",
                                        "bars pal noise=20dB",
                                        "black pal noise=20dB",
                                        "white pal noise=20dB",
                                        "bars pal drop=10",
                                        "bars pal spikes=100",
                                        "bars pal hum=100mV",
                                        "black pal hum=100mV",
                                        "bars pal progressive"};
  EACH(vrig_string, signal, signals) {
    record(*signal, 0, 0);
    const uint16_t *original = vrig_play(*signal, PAL_FRAME);
    const uint16_t *restored = vrig_play("own.u16", PAL_FRAME);
    require(!*vrig_warnings(), "%s: %s", *signal, vrig_warnings());
    for (size_t i = 0; i < PAL_FRAME; i += 11) require_near(*signal, restored[i], original[i], 3);
  }
}

static double spread(const uint16_t *codes, size_t count) {
  double sum = 0, squares = 0;
  for (size_t i = 0; i < count; i++) {
    sum += codes[i];
    squares += (double)codes[i] * codes[i];
  }
  return sqrt(squares - sum * sum / (double)count);
}

// The gain is read from the spread of the codes, which the faults' own shifts do not change.
TEST(auto_levels_hold_on_faulty_signals) {
  static const struct {
    const char *words;
    double error;
  } signals[] = {
      {"bars ntsc protect=20 protect-from=10 protect-to=22 protect-depth=100%", 0.02},
      {"bars pal protect vsync=8 line-error=3%", 0.02},
      {"bars ntsc line-error=-3% field-lines=248 dropout=60us dropout-line=50", 0.02},
      {"bars ntsc noise-bar=24 noise-bar-line=30 noise-bar-pitch=40", 0.02},
      {"bars pal drop=3", 0.02},
      {"bars ntsc hum=500mV", 0.03},
      {"bars pal noise=12dB", 0.05},
      {"bars ntsc echo=25%", 0.1},
      {"white pal echo=25% echo-delay=8us", 0.1},
      {"bars pal echo=-15% echo-delay=20us", 0.1},
  };
  for (size_t i = 0; i < COUNT_OF(signals); i++) {
    record(signals[i].words, 0, 0);
    const double original = spread(vrig_play(signals[i].words, NTSC_FRAME), NTSC_FRAME);
    const double restored = spread(vrig_play("own.u16", NTSC_FRAME), NTSC_FRAME);
    require(!*vrig_warnings(), "%s: %s", signals[i].words, vrig_warnings());
    require_near(signals[i].words, restored / original, 1, signals[i].error);
  }
}

TEST(hacktvs_copy_protection_leaves_the_levels_alone) {
  static const char *const modes[] = {"ntsc", "pal"};
  EACH(vrig_string, mode, modes) {
    char options[32];
    snprintf(options, sizeof options, "%s --acp", *mode);
    vrig_hacktv("acp.s16", options, VRIG_HZ, 0.025);
    vrig_hacktv("plain.s16", *mode, VRIG_HZ, 0.025);
    const uint16_t *plain = vrig_play("plain.s16", NTSC_FRAME / 2);
    const uint16_t *protected = vrig_play("acp.s16", NTSC_FRAME / 2);
    assert_string_equal(vrig_warnings(), "");
    for (size_t i = (size_t)40 * PAL_LINE; i < (size_t)240 * PAL_LINE; i++)
      require_near(*mode, protected[i], plain[i], 1);
  }
}

// A dropout that is added to the recording must land where the encoder would put it.
TEST(lines_keep_their_numbers_through_faults) {
  enum { FIRST = NTSC_FRAME * 3 / 4, REST = NTSC_FRAME };
  static const char *const faults[] = {"vsync=2 equalising=off", "protect",
                                       "dropout=40us dropout-line=50.3 blank=6 blank-line=51"};
  static const char mark[] = "dropout=30us dropout-line=100.3";
  static uint16_t stored[FIRST + REST];
  EACH(vrig_string, words, faults) {
    vrig_start(VRIG_HZ, false);
    vrig_say("bars ntsc %s", *words);
    memcpy(stored, vrig_take(FIRST), FIRST * sizeof *stored);
    vrig_say("lose-vsync");
    memcpy(stored + FIRST, vrig_take(REST), REST * sizeof *stored);
    vrig_write("own.u16", stored, sizeof stored);
    vrig_start(VRIG_HZ, false);
    vrig_say("own.u16 %s", mark);
    const uint16_t *codes = vrig_take(FIRST + REST);
    // Lines 100 and 363 of the first frame, and line 100 of the second, whose sync is lost.
    static const size_t lines[] = {99, 362, 525 + 99};
    EACH(size_t, line, lines) {
      const uint16_t mid_line = codes[*line * NTSC_LINE + NTSC_LINE / 2];
      require_near(*words, mid_line, VRIG_TIP, 2);
    }
  }
}

TEST(video_may_start_late) {
  enum { LEAD = VRIG_HZ / 1000 * 150 };
  static const uint16_t idle[] = {0, 23541, 65535};
  EACH(uint16_t, level, idle) {
    record("bars pal", LEAD, *level);
    vrig_play("own.u16", LEAD);
    check_levels(vrig_take(PAL_FRAME), PAL_FRAME, 0.5);
    assert_string_equal(vrig_warnings(), "");
  }
}

TEST(a_wrong_rate_is_named_with_the_right_one) {
  vrig_hacktv("pal.s16", "pal", 13500000, 0.05);
  vrig_play("pal.s16", 1);
  require_warning("pal.s16: at 27MHz its lines last 32.0 us");
  require_warning("a rate of 13.5MHz would fit its 625 lines");
  vrig_hacktv("ntsc.s16", "ntsc", 54000000, 0.03);
  vrig_play("ntsc.s16", 1);
  require_warning("a rate of 54MHz would fit its 525 lines");
}

TEST(video_with_no_sync_says_so) {
  record("flat noise=10dB", 0, 0);
  vrig_play("own.u16", 1);
  require_warning("own.u16: no sync in the first 40 ms");
  vrig_hacktv("pal.s16", "pal", VRIG_HZ, 0.02);
  vrig_play("pal.s16 format=u16", 1);
  require_warning("no sync");
  vrig_play("pal.s16 levels=raw", 1);
  require_warning("the pins take 0 to 1023");
}

static long peak_kilobytes(void) {
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_maxrss;
}

TEST(an_endless_pipe_plays_in_constant_memory) {
  FILE *pipe =
      popen("hacktv -o file:- -t int16 -m pal -s 13500000 test:colourbars 2>/dev/null", "r");
  require(pipe, "cannot start hacktv");
  video_source *source = vrig_start(VRIG_HZ, false);
  vrig_say("/dev/fd/%d format=s16 rate=13.5MHz wss 16:9", fileno(pipe));
  fault why;
  assert_true(video_read(source, NULL, NULL, PAL_FRAME, &why));
  const long before = peak_kilobytes();
  assert_true(video_read(source, NULL, NULL, (size_t)25 * PAL_FRAME, &why));
  assert_in_range(peak_kilobytes() - before, 0, 1000);
  check_levels(vrig_take(PAL_FRAME), PAL_FRAME, 1);
  vrig_say("off");
  pclose(pipe);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(hacktv_comes_to_the_chips_levels_from_any_rate),
      cmocka_unit_test(the_laserdisc_keeps_its_timing_and_gets_the_levels),
      cmocka_unit_test(auto_levels_hold_on_poor_signals),
      cmocka_unit_test(auto_levels_hold_on_faulty_signals),
      cmocka_unit_test(hacktvs_copy_protection_leaves_the_levels_alone),
      cmocka_unit_test(lines_keep_their_numbers_through_faults),
      cmocka_unit_test(video_may_start_late),
      cmocka_unit_test(a_wrong_rate_is_named_with_the_right_one),
      cmocka_unit_test(video_with_no_sync_says_so),
      cmocka_unit_test(an_endless_pipe_plays_in_constant_memory),
  };
  return cmocka_run_group_tests(tests, NULL, vrig_finish);
}
