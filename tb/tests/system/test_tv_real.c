// SPDX-License-Identifier: MIT
// The TV on video that others made: hacktv's, and a capture of a LaserDisc.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "sim/base/memory.h"
#include "tb/tests/support/tv_measure.h"
#include "tb/tests/support/tv_signal.h"

static tv_set *tv;

static double luma(const double rgb[3]) {
  return 0.299 * rgb[0] + 0.587 * rgb[1] + 0.114 * rgb[2];
}

// Feeds a new set up to `most` 16-bit samples, as `offset + gain * sample`.
static void play(FILE *stream, double clock_hz, size_t most, bool is_signed, double offset,
                 double gain) {
  assert_non_null(stream);
  tv_destroy(tv);
  tv = tv_create(clock_hz);
  tv_capture_begin(tv);
  uint16_t block[4096];
  for (size_t count = 0, fed = 0; fed < most && (count = fread(block, 2, COUNT_OF(block), stream));
       fed += count) {
    for (size_t i = 0; i < count; i++)
      block[i] = (uint16_t)(offset + 0.5 + gain * (is_signed ? (int16_t)block[i] : block[i]));
    tv_feed(tv, block, count);
  }
}

static const tv_frame *hacktv(const char *mode, unsigned clock_hz, const char *source) {
  const size_t ticks = clock_hz / 16;
  char *command =
      memory_printf("hacktv -o file:- -t int16 -m %s -s %u %s 2>/dev/null", mode, clock_hz, source);
  FILE *stream = popen(command, "r");
  free(command);
  play(stream, clock_hz, ticks, true, 393, 500.0 / 32767);
  pclose(stream);
  assert_non_null(tv_capture_frame(tv));
  return tv_capture_frame(tv);
}

// hacktv's bars are 100/0/75/0, and fill the upper three quarters but for a logo.
static void shows_hacktv_bars(void **state) {
  (void)state;
  static const struct {
    const char *mode;
    unsigned clock_hz;
    const char *description;
  } cases[] = {
      {"ntsc", 27000000, "NTSC, 525 lines, interlaced"},
      {"pal", 27000000, "PAL, 625 lines, interlaced"},

      {"ntsc", 54000000, "NTSC, 525 lines, interlaced"},
      {"pal", 48000000, "PAL, 625 lines, interlaced"},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    const tv_frame *frame = hacktv(cases[i].mode, cases[i].clock_hz, "test:colourbars");
    const picture *image = &frame->image;
    char name[32];
    snprintf(name, sizeof name, "hacktv-%s-%uMHz", cases[i].mode, cases[i].clock_hz / 1000000);
    tv_keep_picture(image, name);
    assert_string_equal(frame->description, cases[i].description);
    tv_at_most(name, "colour error", tv_bars_error(image, 0.25, 0.7), 4);
  }
}

// The error against bars whose luma is scaled and lowered, and whose chroma is scaled.
static double altered_bars_error(const picture *image, double gain, double drop, double chroma) {
  double worst = 0;
  for (int bar = 0; bar < 8; bar++) {
    double seen[3];
    tv_box_mean(image, (bar + 0.25) / 8, (bar + 0.75) / 8, 0.25, 0.7, seen);
    const tv_spot truth = tv_scene_bars((bar + 0.5) / 8, 0);
    const double y = luma(truth.rgb);
    for (int c = 0; c < 3; c++) {
      const double expected = gain * y - drop + chroma * (truth.rgb[c] - y);
      worst = fmax(worst, fabs(seen[c] - 255 * fmax(0, expected)));
    }
  }
  return worst;
}

// hacktv's PAL-M has the 300 mV sync and 700 mV white of PAL, no set-up, and a burst of 33/73 of
// white. A set made to BT.470 shows that dark and a little pale.
static void shows_hacktv_pal_m(void **state) {
  (void)state;
  const tv_frame *frame = hacktv("525pal", 27000000, "test:colourbars");
  tv_keep_picture(&frame->image, "hacktv-525pal");
  assert_string_equal(frame->description, "PAL-M, 525 lines, interlaced");
  const double gain = 700.0 / 300 * 40 / 92.5;
  const double chroma = gain * 300 / (700.0 * 33 / 73);
  tv_at_most("hacktv-525pal", "colour error",
             altered_bars_error(&frame->image, gain, 7.5 / 92.5, chroma), 4);
}

static void shows_secam_as_its_luma(void **state) {
  (void)state;
  const tv_frame *frame = hacktv("secam", 27000000, "test:colourbars");
  tv_keep_picture(&frame->image, "hacktv-secam");
  assert_string_equal(frame->description, "SECAM in monochrome, 625 lines, interlaced");
  assert_false(frame->colour);
  tv_at_most("hacktv-secam", "luma error", altered_bars_error(&frame->image, 1, 0, 0), 4);
}

// hacktv sends a picture whose edge moves right by one pixel on each row. Swapped fields would make
// it zigzag by two.
static void keeps_the_shape_of_a_picture(void **state) {
  (void)state;
  for (unsigned height = 480; height <= 576; height += 96) {
    const char *mode = height == 480 ? "ntsc" : "pal";
    char path[] = "/tmp/lc747-slope-XXXXXX";
    assert_int_equal(close(mkstemp(path)), 0);
    char *command = memory_printf(
        "ffmpeg -v error -nostdin -y -f lavfi -i color=s=%ux%u:d=0.04 -vf "
        "\"format=yuv444p,geq='16+219*gte(X,Y+40)':128:128,loop=9:1\" -c:v ffv1 -f matroska %s",
        height * 4 / 3, height, path);
    assert_int_equal(system(command), 0);
    free(command);
    const picture *image = &hacktv(mode, 27000000, path)->image;
    unlink(path);
    tv_keep_picture(image, mode);
    assert_int_equal(image->height, height);
    double place = 0, zigzag = 0;
    for (unsigned y = 4; y < height - 4; y++) {
      const double edge = tv_edge_near(image, y + 40, y);
      place = fmax(place, fabs(edge - (y + 40)));
      zigzag = fmax(zigzag, fabs(tv_edge_near(image, y + 41, y + 1) - edge - 1));
    }
    tv_at_most(mode, "place error", place, 4);
    tv_at_most(mode, "zigzag", zigzag, 0.7);
  }
}

// The angle of a colour on a vectorscope, in degrees.
static double hue(const double rgb[3]) {
  const double y = luma(rgb);
  return atan2(0.877 * (rgb[0] - y), 0.493 * (rgb[2] - y)) * 180 / M_PI;
}

// The disc shows the seven 75% bars of EIA RS-189.
static void check_disc(const tv_frame *frame, const char *name, uint64_t vertical_sync) {
  assert_non_null(frame);
  const picture *image = &frame->image;
  tv_keep_picture(image, name);
  assert_string_equal(frame->description, "NTSC, 525 lines, interlaced");
  assert_in_range(frame->first_tick, vertical_sync - 6, vertical_sync + 6);
  double colour = 0, turn = 0;
  for (int bar = 0; bar < 7; bar++)
    for (int band = 0; band < 14; band++) {
      double seen[3];
      tv_box_mean(image, (bar + 0.3) / 7, (bar + 0.7) / 7, band * 0.05, (band + 1) * 0.05, seen);
      const tv_spot truth = tv_scene_bars((bar + 0.5) / 8, 0);
      for (int c = 0; c < 3; c++)
        colour = fmax(colour, fabs(seen[c] - (truth.rgb[c] > 0 ? 191.25 : 0)));
      if (bar) turn = fmax(turn, fabs(remainder(hue(seen) - hue(truth.rgb), 360)));
    }
  tv_at_most(name, "colour error", colour, 25);
  tv_at_most(name, "hue error", turn, 5);

  // The white block's left side is upright, though the lines last from 1818 to 1822 samples.
  double sum = 0, squares = 0;
  enum { TOP = 370, ROWS = 100 };
  for (unsigned y = TOP; y < TOP + ROWS; y++) {
    const double edge = tv_edge_near(image, 117, y);
    sum += edge;
    squares += edge * edge;
  }
  tv_at_most(name, "rms wobble", sqrt(squares / ROWS - sum * sum / ROWS / ROWS), 0.3);
}

static void shows_the_laserdisc(void **state) {
  (void)state;
  const char *corpus = getenv("LC747_CORPUS");
  char *path = memory_printf("%s/composite/ntscbar-8fsc.u16", corpus ? corpus : "");
  FILE *stream = corpus ? fopen(path, "rb") : NULL;
  free(path);
  if (!stream) {
    skip();
    return;
  }
  play(stream, 28636364, SIZE_MAX, false, 248, 143.0 / (17290 - 214));
  assert_int_equal(fclose(stream), 0);
  check_disc(tv_capture_frame(tv), "disc-first", 437773);
  check_disc(tv_last_frame(tv), "disc-last", 915692);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(shows_hacktv_bars),       cmocka_unit_test(shows_hacktv_pal_m),
      cmocka_unit_test(shows_secam_as_its_luma), cmocka_unit_test(keeps_the_shape_of_a_picture),
      cmocka_unit_test(shows_the_laserdisc),
  };
  const int failed = cmocka_run_group_tests(tests, NULL, NULL);
  tv_destroy(tv);
  return failed;
}
