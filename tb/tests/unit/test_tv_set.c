// SPDX-License-Identifier: MIT
// The TV's calls: which frame each gives and when, and what becomes of signals that are not video.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/tv/series.h"
#include "tb/tests/support/tv_measure.h"
#include "tb/tests/support/tv_signal.h"

enum {
  CLOCK_HZ = 27000000,
  MS = CLOCK_HZ / 1000,
  LINE = 1716,
  FIELD = LINE * 525 / 2,
  FRAME = 2 * FIELD,
  LEAD = MS,
};

static uint16_t codes[LEAD + FRAME];  // of NTSC, from which any length can be played
static tv_set *tv;

static int make_codes(void **state) {
  (void)state;
  tv_signal_make(&(tv_signal){CLOCK_HZ, .standard = VIDEO_NTSC}, codes, COUNT_OF(codes));
  return 0;
}

static int switch_off(void **state) {
  (void)state;
  tv_destroy(tv);
  return 0;
}

static void switch_on(void) {
  tv_destroy(tv);
  tv = tv_create(CLOCK_HZ);
}

static void play(size_t from, size_t to, size_t block) {
  for (size_t count = 0; from < to; from += count) {
    const size_t at = from < LEAD ? from : LEAD + (from - LEAD) % FRAME;
    count = to - from < block ? to - from : block;
    if (count > COUNT_OF(codes) - at) count = COUNT_OF(codes) - at;
    tv_feed(tv, codes + at, count);
  }
}

static void hold(uint16_t code, int ms) {
  static uint16_t flat[MS];
  for (size_t i = 0; i < MS; i++) flat[i] = code;
  while (ms--) tv_feed(tv, flat, MS);
}

static void assert_starts_at(const tv_frame *frame, uint64_t tick) {
  assert_non_null(frame);
  assert_true(frame->signal);
  assert_in_range(frame->first_tick, tick - 4, tick + 4);
}

static void assert_no_signal(const tv_frame *frame) {
  assert_non_null(frame);
  assert_false(frame->signal);
  assert_null(frame->standard);
  assert_string_equal(frame->description, "no signal");
  assert_int_equal(frame->image.rgb[640 * 480 * 3 - 1], TV_NO_SIGNAL_GREY);
}

static void captures_the_next_frame_however_it_is_fed(void **state) {
  (void)state;
  static uint8_t first[640 * 480 * 3];
  size_t now = LEAD + 100;  // just too late for the first field
  switch_on();
  play(0, now, SIZE_MAX);
  assert_null(tv_capture_frame(tv));
  tv_capture_begin(tv);
  for (size_t wanted = 0; (wanted = tv_capture_wanted(tv)); now += wanted) {
    assert_null(tv_capture_frame(tv));
    play(now, now + wanted, SIZE_MAX);
  }
  const tv_frame *frame = tv_capture_frame(tv);
  assert_starts_at(frame, LEAD + FIELD);
  // It ends with line 262, and asks for no more than that line.
  assert_in_range(frame->last_tick, LEAD + FRAME + 259 * LINE - 45, LEAD + FRAME + 259 * LINE - 36);
  assert_in_range(now, frame->last_tick, frame->last_tick + LINE);
  memcpy(first, frame->image.rgb, sizeof first);

  switch_on();
  play(0, LEAD + 100, 7);
  tv_capture_begin(tv);
  play(LEAD + 100, now + FRAME, 997);
  assert_memory_equal(tv_capture_frame(tv)->image.rgb, first, sizeof first);
}

static void assert_place(uint64_t tick, int x, int y) {
  int found_x = 0, found_y = 0;
  assert_true(tv_locate(tv, tick, &found_x, &found_y));
  assert_true(abs(found_x - x) <= 1);
  assert_int_equal(found_y, y);
}

// 9.4 us is 254 ticks, and the picture is 1422 ticks wide. The field starts with line 4.
static void locates_ticks(void **state) {
  (void)state;
  int x = 0, y = 0;
  switch_on();
  play(0, LEAD + FRAME, SIZE_MAX);
  assert_false(tv_locate(tv, LEAD + 100 * LINE, &x, &y));
  assert_starts_at(tv_last_frame(tv), LEAD);
  assert_place(LEAD + (23 - 4) * LINE + 254, 0, 0);
  assert_place(LEAD + (286 - 4) * LINE + 254 + 711, 320, 1);
  assert_place(LEAD + (525 - 4) * LINE + 254 + 1421, 639, 479);
  assert_place(LEAD + (10 - 4) * LINE + 32, -100, -26);
  assert_place(LEAD + (264 - 4) * LINE + 254, 0, 482);
  assert_false(tv_locate(tv, LEAD - 10, &x, &y));
  assert_false(tv_locate(tv, LEAD + FRAME + 10, &x, &y));
}

static void remembers_the_last_whole_frame_for_a_time(void **state) {
  (void)state;
  switch_on();
  assert_no_signal(tv_last_frame(tv));
  hold(0, TV_MEMORY_MS - 40);  // so that the frame straddles the end of the ring
  play(0, LEAD + 4 * FIELD - 20 * LINE, SIZE_MAX);
  hold(0, 150);
  tv_capture_begin(tv);
  const tv_frame *frame = tv_last_frame(tv);
  assert_starts_at(frame, (TV_MEMORY_MS - 40) * MS + LEAD + FIELD);
  assert_true(tv_bars_error(&frame->image, 0, 1) < 3);
  assert_int_equal(tv_capture_wanted(tv), 0);
  hold(0, 60);
  assert_no_signal(tv_last_frame(tv));
}

static void passes_over_a_field_that_a_restart_cuts(void **state) {
  (void)state;
  switch_on();
  tv_capture_begin(tv);
  const size_t cut = LEAD + 400 * LINE;
  play(0, cut, SIZE_MAX);
  play(LEAD, LEAD + 3 * FIELD, SIZE_MAX);
  assert_starts_at(tv_capture_frame(tv), cut);
}

typedef struct {
  int frames;
  int blanks;
  uint64_t end;
} audience;

static void view(void *context, const tv_frame *frame) {
  audience *seen = context;
  assert_in_range(frame->first_tick, seen->end, seen->end + 40 * (uint64_t)MS);
  seen->end = frame->last_tick;
  if (frame->signal)
    assert_starts_at(frame, LEAD + (uint64_t)seen->frames++ * FRAME);
  else
    seen->blanks++;
}

static void delivers_every_frame_beside_a_capture(void **state) {
  (void)state;
  audience seen = {0};
  switch_on();
  tv_watch(tv, view, &seen);
  play(0, LEAD + 100, SIZE_MAX);
  tv_capture_begin(tv);
  play(LEAD + 100, LEAD + 2 * FRAME, SIZE_MAX);
  assert_starts_at(tv_capture_frame(tv), LEAD + FIELD);
  assert_int_equal(seen.frames, 2);
  assert_int_equal(seen.blanks, 0);
  hold(0, 400);
  assert_in_range(seen.blanks, 8, 10);
  const int blanks = seen.blanks;
  tv_watch(tv, NULL, NULL);
  hold(0, 200);
  assert_int_equal(seen.blanks, blanks);
}

// Not video: flat, noise, square waves at the rate of lines and of half-lines, and video upside
// down.
static uint16_t rubbish(int kind, uint32_t tick) {
  switch (kind) {
    case 0:
      return VIDEO_TOP_CODE;
    case 1:
      return (uint16_t)((tick * tick * 2654435761U ^ tick * 40503U) >> 22);
    case 2:
      return tick % LINE < 127 ? 250 : 393;
    case 3:
      return tick % (LINE / 2) < 731 ? 250 : 393;
    default:
      return (uint16_t)(VIDEO_TOP_CODE - codes[tick % FRAME]);
  }
}

static void gives_up_on_what_is_not_video(void **state) {
  (void)state;
  static uint16_t block[MS];
  for (int kind = 0; kind < 5; kind++) {
    switch_on();
    tv_capture_begin(tv);
    for (uint32_t ms = 0; ms < TV_CAPTURE_LIMIT_MS; ms++) {
      assert_null(tv_capture_frame(tv));
      for (uint32_t i = 0; i < MS; i++) block[i] = rubbish(kind, ms * MS + i);
      tv_feed(tv, block, MS);
    }
    assert_no_signal(tv_capture_frame(tv));
  }
}

static void the_flywheel_keeps_steps_and_ignores_the_rest(void **state) {
  (void)state;
  double values[200], slopes[200];
  for (int i = 0; i < 200; i++) values[i] = 3 * i + (i >= 120 ? 50 : 0);
  values[0] = values[30] = values[31] = NAN;
  values[60] += 40;
  tv_series_smooth(values, slopes, 200, 1);
  for (int i = 0; i < 200; i++) {
    assert_true(fabs(values[i] - (3 * i + (i >= 120 ? 50 : 0))) < 0.01);
    assert_true(fabs(slopes[i] - 3) < 0.01);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(captures_the_next_frame_however_it_is_fed),
      cmocka_unit_test(locates_ticks),
      cmocka_unit_test(remembers_the_last_whole_frame_for_a_time),
      cmocka_unit_test(passes_over_a_field_that_a_restart_cuts),
      cmocka_unit_test(delivers_every_frame_beside_a_capture),
      cmocka_unit_test(gives_up_on_what_is_not_video),
      cmocka_unit_test(the_flywheel_keeps_steps_and_ignores_the_rest),
  };
  return cmocka_run_group_tests(tests, make_codes, switch_off);
}
