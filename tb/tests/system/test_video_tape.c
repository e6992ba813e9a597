// SPDX-License-Identifier: MIT
// The faults of tapes, aerials and home computers, each measured in the samples.
#include <string.h>

#include "sim/video/truth.h"
#include "tb/tests/support/video_rig.h"

enum { MOST_PULSES = 1400, SYNC = VRIG_BLANK - VRIG_TIP };
static const size_t US = 27, PAL_TICKS = PAL_LINE, NTSC_TICKS = NTSC_LINE;
static vrig_pulse pulses[MOST_PULSES];

static const struct raster {
  const char *name;
  size_t line, lines;
  size_t first_broad;  // in lines from the start
  double white;
} RASTERS[] = {{"ntsc", NTSC_LINE, 525, 3, SYNC * 2.5}, {"pal", PAL_LINE, 625, 0, SYNC * 7 / 3.0}};
typedef struct raster raster;

static const uint16_t *play_frame(const raster *in, const char *picture, const char *faults) {
  vrig_start(VRIG_HZ, false);
  vrig_say("%s %s %s", picture, in->name, faults);
  return vrig_take((in->lines + 20) * in->line);
}

// The pulses of one line of the frame, counted from 1. Their times count from 1 us before its sync.
static size_t pulses_in(const raster *in, const uint16_t *codes, size_t line) {
  return vrig_pulses(codes + (line - 1) * in->line - US, in->line, 10, pulses, MOST_PULSES);
}

static void require_same_outside(const raster *in, const uint16_t *a, const uint16_t *b,
                                 size_t first, size_t last) {
  assert_memory_equal(a, b, ((first - 1) * in->line - US) * sizeof *a);
  assert_memory_equal(a + last * in->line, b + last * in->line,
                      (250 - last) * in->line * sizeof *a);
}

TEST(copy_protection_has_the_shape_of_hacktv) {
  EACH(raster, in, RASTERS) {
    vrig_shell(
        "hacktv -o file:- -t int16 -m %s -s 27000000 --acp test:colourbars 2>/dev/null |"
        " head -c 2400000 > acp.s16",
        in->name);
    size_t size = 0;
    int16_t *theirs = vrig_load(vrig_path("acp.s16"), &size);
    const uint16_t *ours = play_frame(in, "black", "protect");
    const double scale = (SYNC + in->white) / 32767;
    size_t lines = 0;
    for (size_t line = 7; line < in->lines; line++) {
      if (line % (in->lines / 2) > 20 || line % (in->lines / 2) < 7) continue;
      size_t differing = 0;
      for (size_t i = (line - 1) * in->line + 8 * US; i < line * in->line - 2 * US; i++)
        differing += fabs(ours[i] - VRIG_BLANK - theirs[i] * scale) > 30;
      require_near("ticks that differ, at 18 edges", (double)differing, 0, 18 * 7);
      lines += pulses_in(in, ours, line) == 7;
    }
    assert_int_equal(lines, in->lines == 525 ? 16 : 20);
    free(theirs);
  }
}

TEST(copy_protection_goes_where_it_is_told_and_spares_data) {
  EACH(raster, in, RASTERS) {
    const uint16_t *codes = play_frame(
        in, "black",
        "protect=3 protect-from=10 protect-to=14 protect-start=20us protect-pitch=11us "
        "protect-width=4us protect-level=130% protect-depth=100% captions 8080 lines=13");
    for (size_t line = 10; line < 16; line++)
      assert_int_equal(pulses_in(in, codes, line), line == 13 || line == 15 ? 1 : 4);
    pulses_in(in, codes, 10);
    require_near("third pair", pulses[3].fall, 43.0 * (double)US, 0.2);
    require_near("width", pulses[3].width, 4.0 * (double)US, 3);
    require_near("bright", codes[9 * in->line + 25 * US], VRIG_BLANK + 1.3 * in->white, 0.6);
    assert_int_equal(pulses_in(in, play_frame(in, "black", "protect=16"), 15), 17);
  }
}

TEST(an_echo_is_a_late_copy_with_data_and_all) {
  EACH(raster, in, RASTERS) {
    const uint16_t *clean = play_frame(in, "bars", "protect captions 9420");
    const uint16_t *codes =
        play_frame(in, "bars", "protect captions 9420 echo=-15% echo-delay=30us");
    for (size_t i = 0; i < 60 * in->line; i++)
      require_near(in->name, codes[i],
                   clean[i] - (i < 30 * US ? 0 : 0.15 * (clean[i - 30 * US] - VRIG_BLANK)), 1.1);
  }
}

TEST(vertical_sync_can_be_one_pulse_with_or_without_equalising) {
  EACH(raster, in, RASTERS)
  for (size_t plain = 0; plain < 2; plain++) {
    const uint16_t *codes =
        play_frame(in, "black", plain ? "vsync=7.75 equalising=off" : "vsync=7.75");
    const size_t count =
        vrig_pulses(codes + 20 * in->line - US, in->lines * in->line, 10, pulses, MOST_PULSES);
    size_t found = 0, narrow = 0;
    for (size_t i = 0; i < count; i++) {
      narrow += pulses[i].width < 3 * (double)US;
      if (pulses[i].width < 5 * (double)US) continue;
      const double line = (double)in->first_broad + (double)(++found * in->lines) / 2 - 20;
      require_near("start", pulses[i].fall - (double)US, line * (double)in->line, 0.2);
      require_near("length", pulses[i].width, 7.75 * (double)in->line, 10);
    }
    assert_int_equal(found, 2);
    assert_int_equal(narrow, plain ? 0 : in->lines == 525 ? 12 : 10);
  }
}

TEST(one_vertical_sync_is_lost_and_line_sync_runs_on) {
  EACH(raster, in, RASTERS) {
    const uint16_t *codes = play_frame(in, "black", "lose-vsync");
    for (size_t line = 20; line < in->lines - 5; line++) {
      assert_int_equal(pulses_in(in, codes, line), 1);
      require_near("width", pulses[0].width, 4.7 * (double)US, 0.5);
    }
    assert_int_equal(pulses_in(in, codes, in->lines + in->first_broad + 1), 2);
    require_near("a broad pulse", pulses[0].width, (double)in->line / 2 - 4.7 * (double)US, 0.5);
  }
}

TEST(lines_and_fields_have_any_length_at_any_clock) {
  static const struct length {
    const char *words;
    double clock_hz, line_s, lines;
  } LENGTHS[] = {{"ntsc line-length=62.58us field-lines=248", 27e6, 62.58e-6, 248},
                 {"pal line-error=3% field-lines=290.5", 14318180, 65.92e-6, 290.5},
                 {"pal line-length=68us", 60e6, 68e-6, 312.5},
                 {"ntsc line-length=63.559259us", 27e6, 1716.1 / 27e6, 262.5}};
  EACH(struct length, want, LENGTHS) {
    vrig_start(want->clock_hz, false);
    vrig_say("black %s cut=2ms", want->words);
    const double line = want->line_s * want->clock_hz;
    const size_t ticks = (size_t)(2 * want->lines * line);
    const size_t count = vrig_pulses(vrig_take(ticks), ticks, 10, pulses, MOST_PULSES);
    for (size_t i = 2; i < 200; i++)
      require_near(want->words, pulses[i].fall - pulses[1].fall, (double)(i - 1) * line, 0.12);
    double broad[2];
    size_t found = 0;
    for (size_t i = 1; i < count && found < 2; i++)
      if (pulses[i].width > line / 4 && pulses[i - 1].width < line / 4)
        broad[found++] = pulses[i].fall;
    assert_int_equal(found, 2);
    require_near(want->words, broad[1] - broad[0], want->lines * line, 0.2);
  }
  vrig_refuses("line-error=3%", "needs a built-in picture");
  vrig_refuses("bars field-lines=262.3", "whole or with a half");
}

TEST(a_dropout_comes_once_or_in_every_field) {
  EACH(raster, in, RASTERS) {
    const uint16_t *codes = play_frame(in, "white", "dropout=20us dropout-line=100.5");
    for (size_t line = 100; line < in->lines; line += in->lines / 2 + 1) {
      assert_int_equal(pulses_in(in, codes, line), 2);
      require_near("start", pulses[1].fall - (double)US, (double)in->line / 2, 3);
      require_near("length", pulses[1].width, 20.0 * (double)US, 5);
    }
    vrig_take(50 * in->line + 20 * US);
    vrig_say("dropout=30us dropout-line=off");
    codes = vrig_take(in->lines * in->line);
    assert_int_equal(codes[29 * US], VRIG_TIP);
    assert_true(codes[31 * US] > VRIG_BLANK &&
                codes[(in->lines / 2 + 1) * in->line + US] > VRIG_BLANK);
  }
}

TEST(snow_and_blanking_take_their_lines_and_no_others) {
  EACH(raster, in, RASTERS) {
    const uint16_t *clean = play_frame(in, "bars", "");
    const uint16_t *codes = play_frame(in, "bars", "blank=6 blank-line=130");
    require_same_outside(in, clean, codes, 130, 135);
    for (size_t i = 129 * in->line; i < 135 * in->line - US; i++)
      assert_int_equal(codes[i], VRIG_BLANK);
    codes = play_frame(in, "bars", "noise-bar=24 noise-bar-line=90 noise-bar-pitch=100");
    require_same_outside(in, clean, codes, 90, 213);
    assert_memory_equal(clean + 113 * in->line, codes + 113 * in->line,
                        75 * in->line * sizeof *codes);
    double sum = 0, squares = 0;  // where sync should be
    for (size_t line = 189; line < 213; line++)
      for (size_t i = 0; i < 100; i++) {
        const double level = (codes[line * in->line + i] - VRIG_BLANK) / in->white;
        sum += level / 2400;
        squares += level * level / 2400;
      }
    require_near("mean", sum, 0.3, 0.05);
    require_near("rms", sqrt(squares - sum * sum), 0.4, 0.04);
  }
}

TEST(ac_coupling_settles_with_its_time_constant_and_bounce_moves_it) {
  const uint16_t *codes = vrig_play("flat ac=1ms", 3000 * US);
  for (size_t us = 0; us < 3000; us += 250)
    require_near("step", codes[us * US],
                 VRIG_BLANK + 0.35 * 2.5 * SYNC * (1 - exp((double)us / -1000)), 0.6);
  codes = play_frame(&RASTERS[1], "bars", "bounce=1");
  require_near("white", codes[400 * PAL_TICKS + 40 * US], VRIG_BLANK + RASTERS[1].white, 0.6);
  assert_int_equal(codes[100 * PAL_TICKS + 40 * US], VRIG_BLANK);
}

TEST(a_cut_leaves_out_its_time) {
  const uint16_t *clean = vrig_play("bars", 9000 * US);
  vrig_play("bars", 1000 * US);
  vrig_say("cut=7ms");
  assert_memory_equal(vrig_take(1000 * US), clean + 8000 * US, 1000 * US * sizeof *clean);
}

TEST(the_run_in_moves_and_the_bits_stay) {
  const uint16_t *clean = vrig_play("black captions 9420", 21 * NTSC_TICKS) + 20 * NTSC_TICKS;
  const uint16_t *codes =
      vrig_play("black captions 9420 run-in=-1us", 21 * NTSC_TICKS) + 20 * NTSC_TICKS;
  for (size_t i = 9 * US; i < 25 * US; i++) require_near("run-in", codes[i], clean[i + US], 1);
  assert_memory_equal(codes + 26 * US, clean + 26 * US, 36 * US * sizeof *codes);
}

TEST(the_split_into_blocks_changes_nothing) {
  static const char ALL[] =
      "bars pal line-error=-2.9% cut=19ms echo=25% ac=5ms bounce=1 protect vsync=5 equalising=off "
      "dropout=64us dropout-line=30.7 noise-bar=5.5 noise-bar-line=40 blank=4 blank-line=50 "
      "headswitch=9us";
  enum { TICKS = 90 * PAL_LINE, PIECE = 1080 };
  const uint16_t *whole = vrig_play(ALL, TICKS);
  video_source *source = vrig_start(VRIG_HZ, false);
  vrig_say("%s", ALL);
  for (size_t at = 0; at < TICKS; at += PIECE) {
    uint16_t piece[PIECE];
    fault why;
    assert_true(video_read(source, piece, NULL, PIECE, &why));
    assert_memory_equal(piece, whole + at, sizeof piece);
    vrig_say("gain=1");
  }
}

// Wherever the truth has a pulse the signal is at sync tip, and it is nowhere else but in damage.
TEST(the_truth_has_every_pulse_where_the_samples_do) {
  static const vrig_string SIGNALS[] = {
      "black line-error=2.9% cut=3ms drop=5 headswitch=7us",
      "black pal field-lines=248 vsync=4.5 lose-vsync",
      "black equalising=off vsync=2 blank=3 dropout=30us dropout-line=50.7 protect"};
  EACH(vrig_string, words, SIGNALS) {
    const uint16_t *codes = vrig_play(*words, PAL_FRAME + 2 * PAL_TICKS);
    video_source *source = vrig_start(VRIG_HZ, false);
    vrig_say("%s", *words);
    size_t lines = 0;
    for (size_t at = 0; at < PAL_FRAME;) {
      video_block block;
      fault why;
      truth_line truth[TRUTH_MOST_LINES];
      assert_true(video_peek(source, PAL_FRAME - at, &block, &why));
      const size_t count = truth_of_lines(source, at, block.count, truth);
      for (const truth_line *line = truth; line < truth + count; line++, lines++) {
        if (line->damaged || line->protected || line->switched) continue;
        double ticks = 0, first = -1;
        for (size_t i = (size_t)ceil(line->start); (double)i < line->start + line->length; i++) {
          if (codes[i] >= VRIG_BLANK - SYNC * 0.55) continue;
          if (!ticks++) first = (double)i - line->start;
        }
        require_near(*words, ticks, line->pulses[0].to + line->pulses[1].to - line->pulses[1].from,
                     10);
        if (line->pulses[0].to) require_near(*words, first, 1, 1);
      }
      video_advance(source, block.count);
      at += block.count;
    }
    assert_in_range(lines, 611, 630);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(copy_protection_has_the_shape_of_hacktv),
      cmocka_unit_test(copy_protection_goes_where_it_is_told_and_spares_data),
      cmocka_unit_test(an_echo_is_a_late_copy_with_data_and_all),
      cmocka_unit_test(vertical_sync_can_be_one_pulse_with_or_without_equalising),
      cmocka_unit_test(one_vertical_sync_is_lost_and_line_sync_runs_on),
      cmocka_unit_test(lines_and_fields_have_any_length_at_any_clock),
      cmocka_unit_test(a_dropout_comes_once_or_in_every_field),
      cmocka_unit_test(snow_and_blanking_take_their_lines_and_no_others),
      cmocka_unit_test(ac_coupling_settles_with_its_time_constant_and_bounce_moves_it),
      cmocka_unit_test(a_cut_leaves_out_its_time),
      cmocka_unit_test(the_run_in_moves_and_the_bits_stay),
      cmocka_unit_test(the_truth_has_every_pulse_where_the_samples_do),
      cmocka_unit_test(the_split_into_blocks_changes_nothing),
  };
  return cmocka_run_group_tests(tests, NULL, vrig_finish);
}
