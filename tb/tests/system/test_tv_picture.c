// SPDX-License-Identifier: MIT
// The TV's picture of signals whose every pixel is known: standards, rasters, faults and text.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "sim/base/memory.h"
#include "tb/tests/support/tv_measure.h"
#include "tb/tests/support/tv_signal.h"

static tv_set *tv;

static const tv_frame *watch(tv_signal signal, const char *name) {
  tv_destroy(tv);
  tv = tv_create(signal.clock_hz);
  const tv_frame *frame = tv_signal_capture(&signal, tv);
  tv_keep_picture(&frame->image, name);
  if (!frame->signal) fail_msg("%s: no signal", name);
  // Each signal's first frame is whole, so none may be passed over.
  assert_float_equal((double)frame->first_tick / signal.clock_hz, TV_SIGNAL_LEAD, 1e-6);
  return frame;
}

static const uint8_t *pixel(const picture *image, unsigned x, unsigned y) {
  return image->rgb + 3 * ((size_t)y * image->width + x);
}

// The worst bar in any twentieth of the height, so that a fault on a few lines shows.
static double banded_error(const picture *image) {
  double worst = 0;
  for (int band = 0; band < 20; band++)
    worst = fmax(worst, tv_bars_error(image, 0.01 + band * 0.049, 0.01 + (band + 1) * 0.049));
  return worst;
}

static void tells_every_standard_at_any_clock(void **state) {
  (void)state;
  static const char *const descriptions[VIDEO_STANDARD_COUNT] = {
      "NTSC, 525 lines, interlaced",  "PAL, 625 lines, interlaced",
      "PAL-M, 525 lines, interlaced", "PAL-N, 625 lines, interlaced",
      "PAL60, 525 lines, interlaced", "NTSC443, 525 lines, interlaced"};
  static const double clocks[] = {24e6, 35468950, 28636364, 60e6};
  for (int i = 0; i < VIDEO_STANDARD_COUNT; i++)
    for (size_t c = i & 1; c < COUNT_OF(clocks); c += 2) {
      char name[32];
      snprintf(name, sizeof name, "%s-%.0fMHz", video_standards[i].name, clocks[c] / 1e6);
      const tv_frame *frame = watch((tv_signal){clocks[c], i, .field2_first = c > 1}, name);
      assert_string_equal(frame->description, descriptions[i]);
      assert_ptr_equal(frame->standard, &video_standards[i]);
      assert_true(frame->colour && frame->interlaced);
      assert_int_equal(frame->image.height, frame->lines == 525 ? 480 : 576);
      assert_int_equal(frame->image.width * 3, frame->image.height * 4);
      tv_at_most(name, "colour error", banded_error(&frame->image), 3);
    }
}

// A white slope that moves right by one pixel on each row, over black.
static tv_spot slope(double across, int row, int width) {
  const double white = across * width >= row + 40;
  return (tv_spot){{white, white, white}, true};
}

static tv_spot slope_640(double across, int row) {
  return slope(across, row, 640);
}

static tv_spot slope_768(double across, int row) {
  return slope(across, row, 768);
}

// The farthest that any row's edge is from the slope's, in pixels. Swapped fields would give 1.
static double slope_error(const picture *image, bool doubled) {
  double worst = 0;
  for (unsigned y = 0; y < image->height - 1; y++) {
    const unsigned edge = (doubled ? y & ~1U : y) + 40;
    worst = fmax(worst, fabs(tv_edge_near(image, edge, y) - edge));
  }
  return worst;
}

static void puts_every_row_in_its_place(void **state) {
  (void)state;
  static const struct {
    const char *name;
    tv_signal signal;
    const char *description;
  } cases[] = {
      {"525", {27e6, VIDEO_NTSC, .scene = slope_640}, "NTSC, 525 lines, interlaced"},
      {"525-late",
       {27e6, VIDEO_NTSC, slope_640, .field2_first = true},
       "NTSC, 525 lines, interlaced"},
      {"625", {27e6, VIDEO_PAL, .scene = slope_768}, "PAL, 625 lines, interlaced"},
      {"625-late",
       {27e6, VIDEO_PAL, slope_768, .field2_first = true},
       "PAL, 625 lines, interlaced"},
      {"262", {27e6, VIDEO_NTSC, slope_640, .field_lines = 262}, "NTSC, 262 lines, progressive"},
      {"263", {27e6, VIDEO_PAL_M, slope_640, .field_lines = 263}, "PAL-M, 263 lines, progressive"},
      {"312", {27e6, VIDEO_PAL, slope_768, 312, .unserrated = true}, "PAL, 312 lines, progressive"},
      {"313", {27e6, VIDEO_PAL_N, slope_768, .field_lines = 313}, "PAL-N, 313 lines, progressive"},
      {"grey", {27e6, VIDEO_PAL, slope_768, .no_burst = true}, "monochrome, 625 lines, interlaced"},
      {"noisy-slope", {27e6, VIDEO_NTSC, slope_640, .snr_db = 20}, "NTSC, 525 lines, interlaced"},
      {"wow-slope", {27e6, VIDEO_NTSC, slope_640, .wow = 6e-6}, "NTSC, 525 lines, interlaced"},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    const tv_frame *frame = watch(cases[i].signal, cases[i].name);
    assert_string_equal(frame->description, cases[i].description);
    assert_int_equal(frame->interlaced, !cases[i].signal.field_lines);
    assert_int_equal(frame->colour, !cases[i].signal.no_burst);
    // The edge itself falls on a whole tick, which is up to 0.28 pixels away.
    tv_at_most(cases[i].name, "place error", slope_error(&frame->image, !frame->interlaced),
               cases[i].signal.snr_db > 0 ? 1 : 0.5);
  }
}

static void holds_through_faults(void **state) {
  (void)state;
  static const struct {
    const char *name;
    tv_signal signal;
    double limit;
  } cases[] = {
      {"low", {.dc = -245}, 3},
      {"high", {.dc = 260}, 3},
      {"half", {.gain_error = -0.5}, 4},
      {"large", {.gain_error = 0.5}, 3},
      {"hum", {.hum = 70}, 4},
      {"wow", {.wow = 6e-6}, 5},
      {"fast", {.line_error = 0.002}, 3},
      {"drop", {.drop = 10}, 3},
      {"spikes", {.spikes = 7}, 6},
      {"head-switch", {.head_switch = 5e-6}, 3},
      {"noise", {.snr_db = 20}, 18},  // black cannot go below 0, so noise lifts its mean
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++)
    for (video_standard_id id = VIDEO_NTSC; id <= VIDEO_PAL; id++) {
      tv_signal signal = cases[i].signal;
      signal.clock_hz = 27e6;
      signal.standard = id;
      char name[32];
      snprintf(name, sizeof name, "%s-%s", video_standards[id].name, cases[i].name);
      const tv_frame *frame = watch(signal, name);
      assert_ptr_equal(frame->standard, &video_standards[id]);
      assert_true(frame->colour && frame->interlaced);
      tv_at_most(name, "colour error", banded_error(&frame->image), cases[i].limit);
    }
}

static void noise_changes_no_standard(void **state) {
  (void)state;
  for (int i = VIDEO_PAL_M; i < VIDEO_STANDARD_COUNT; i++)
    assert_ptr_equal(watch((tv_signal){27e6, i, .snr_db = 20}, "noisy")->standard,
                     &video_standards[i]);
  assert_string_equal(
      watch((tv_signal){27e6, VIDEO_PAL, .snr_db = 20, .no_burst = true}, "noisy-grey")
          ->description,
      "monochrome, 625 lines, interlaced");
}

// A phase error of 10 degrees turns NTSC's hues, and costs PAL only 1.5% of its saturation. The
// error stays in PAL's luma as a ripple of 21, and where that is clipped at 0 its mean is 21 / pi.
static void pal_cancels_a_phase_error(void **state) {
  (void)state;
  const tv_frame *frame = watch((tv_signal){27e6, VIDEO_NTSC, .chroma_error = 10}, "NTSC-turned");
  assert_true(tv_bars_error(&frame->image, 0.5, 0.6) > 20);
  frame = watch((tv_signal){27e6, VIDEO_PAL, .chroma_error = 10}, "PAL-turned");
  for (int row = 300; row < 304; row++)
    tv_at_most("PAL-turned", "colour error of one row",
               tv_bars_error(&frame->image, row / 576.0, (row + 1) / 576.0), 8);
}

// Dots of 148 ns in random runs: white, black, or letting the bars through.
enum { DOTS = 352, TEXT_TOP = 100, TEXT_END = 300, CLEAR = 0, BLACK, WHITE };

static int dot_at(int dot, int row) {
  if (row < TEXT_TOP || row >= TEXT_END) return CLEAR;
  const uint32_t mixed = ((uint32_t)dot * 2654435761U + (uint32_t)(row / 4) * 40503U) * 2246822519U;
  return (int)((mixed ^ mixed >> 15) * 3266489917U >> 8) % 3;
}

static tv_spot dots(double across, int row) {
  const int dot = dot_at((int)(across * DOTS), row);
  const double white = dot == WHITE;
  return dot == CLEAR ? tv_scene_bars(across, row) : (tv_spot){{white, white, white}, true};
}

// The mean error in R, G or B of the pixels that lie a tick or more inside a dot of this kind.
static double dot_error(const picture *image, bool keyed) {
  double sum = 0, count = 0;
  for (unsigned y = TEXT_TOP; y < TEXT_END; y++)
    for (unsigned x = 1; x < image->width - 1; x++) {
      const int dot = (int)((x - 0.3) * DOTS / image->width);
      if (dot != (int)((x + 1.3) * DOTS / image->width)) continue;
      const tv_spot truth = dots((x + 0.5) / image->width, (int)y);
      if (truth.keyed != keyed) continue;
      double worst = 0;
      for (int c = 0; c < 3; c++)
        worst = fmax(worst, fabs(pixel(image, x, y)[c] - 255 * truth.rgb[c]));
      sum += worst;
      count++;
    }
  return sum / count;
}

static void text_is_crisp_and_grey(void **state) {
  (void)state;
  static const struct {
    const char *name;
    tv_signal signal;
  } cases[] = {
      {"NTSC-dots", {27e6, VIDEO_NTSC, .scene = dots}},
      {"PAL-dots", {27e6, VIDEO_PAL, .scene = dots}},
      {"PAL-M-dots", {24e6, VIDEO_PAL_M, .scene = dots}},
      {"NTSC443-dots", {60e6, VIDEO_NTSC443, .scene = dots}},
      {"noisy-dots", {27e6, VIDEO_NTSC, dots, .snr_db = 20}},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    const picture *image = &watch(cases[i].signal, cases[i].name)->image;
    const bool noisy = cases[i].signal.snr_db > 0;
    tv_at_most(cases[i].name, "error in dots", dot_error(image, true), noisy ? 6 : 2);
    if (!noisy) tv_at_most(cases[i].name, "error between dots", dot_error(image, false), 10);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(tells_every_standard_at_any_clock),
      cmocka_unit_test(puts_every_row_in_its_place),
      cmocka_unit_test(holds_through_faults),
      cmocka_unit_test(noise_changes_no_standard),
      cmocka_unit_test(pal_cancels_a_phase_error),
      cmocka_unit_test(text_is_crisp_and_grey),
  };
  const int failed = cmocka_run_group_tests(tests, NULL, NULL);
  tv_destroy(tv);
  return failed;
}
