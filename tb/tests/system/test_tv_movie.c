// SPDX-License-Identifier: MIT
// The movie of the TV's screen, as ffprobe and ffmpeg read it.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/base/memory.h"
#include "sim/tv/movie.h"
#include "tb/tests/support/tv_measure.h"
#include "tb/tests/support/tv_signal.h"

#define CLOCK_HZ 24e6

static char folder[] = "/tmp/lc747-movie-XXXXXX";
static char path[64];
static fault why;
static uint8_t pixels[768 * 576 * 3];

static int make_folder(void **state) {
  (void)state;
  return !mkdtemp(folder) || snprintf(path, sizeof path, "%s/out.y4m", folder) < 0;
}

static int remove_folder(void **state) {
  (void)state;
  unlink(path);
  return rmdir(folder);
}

static movie *start(const char *to) {
  movie *film = movie_open(to, CLOCK_HZ, &why);
  assert_non_null(film);
  return film;
}

static void assert_probe(const char *expected) {
  char *command = memory_printf(
      "ffprobe -v error -count_packets -of csv=p=0 -show_entries "
      "stream=width,height,r_frame_rate,nb_read_packets - <%s",
      path);
  FILE *stream = popen(command, "r");
  free(command);
  assert_non_null(stream);
  char answer[128] = "";
  assert_int_equal(fscanf(stream, "%127s", answer), 1);
  assert_int_equal(pclose(stream), 0);
  assert_string_equal(answer, expected);
}

// ffmpeg's RGB of each frame, one letter a frame: bars, no signal, or neither.
static void assert_frames(unsigned width, unsigned height, const char *expected) {
  char *command = memory_printf("ffmpeg -v error -i - -pix_fmt rgb24 -f rawvideo - <%s", path);
  FILE *stream = popen(command, "r");
  free(command);
  assert_non_null(stream);
  const picture image = {width, height, pixels};
  char seen[64] = "";
  for (size_t i = 0; i + 1 < sizeof seen && fread(pixels, (size_t)width * height * 3, 1, stream);
       i++) {
    double mean[3];
    tv_box_mean(&image, 0, 1, 0, 1, mean);
    const bool grey = fabs(mean[0] - TV_NO_SIGNAL_GREY) + fabs(mean[2] - TV_NO_SIGNAL_GREY) <= 2;
    seen[i] = (char)(grey ? '-' : tv_bars_error(&image, 0.01, 0.99) <= 3 ? 'B' : '?');
  }
  assert_int_equal(pclose(stream), 0);
  assert_string_equal(seen, expected);
}

static void feed_nothing(tv_set *tv, int ms) {
  static const uint16_t one_ms[(int)CLOCK_HZ / 1000];
  while (ms--) tv_feed(tv, one_ms, COUNT_OF(one_ms));
}

static void follows_a_signal_that_comes_goes_and_changes(void **state) {
  (void)state;
  movie *film = start(path);
  tv_set *tv = tv_create(CLOCK_HZ);
  tv_watch(tv, movie_add, film);
  feed_nothing(tv, 120);
  tv_signal_feed(&(tv_signal){CLOCK_HZ, .standard = VIDEO_PAL}, tv, 0.122);
  feed_nothing(tv, 158);
  tv_signal_feed(&(tv_signal){CLOCK_HZ, .standard = VIDEO_NTSC}, tv, 0.120);
  tv_destroy(tv);
  assert_true(movie_close(film, (uint64_t)(0.52 * CLOCK_HZ), &why));
  assert_probe("768,576,25/1,13");
  assert_frames(768, 576, "---BBB----BBB");
}

static void has_a_default_when_no_signal_comes(void **state) {
  (void)state;
  movie *film = start(path);
  tv_set *tv = tv_create(CLOCK_HZ);
  tv_watch(tv, movie_add, film);
  feed_nothing(tv, 601);
  tv_signal_feed(&(tv_signal){CLOCK_HZ, .standard = VIDEO_PAL}, tv, 0.066);
  tv_destroy(tv);
  assert_true(movie_close(film, (uint64_t)(0.667 * CLOCK_HZ), &why));
  assert_probe("640,480,30000/1001,20");
  assert_frames(640, 480, "------------------BB");

  assert_true(movie_close(start(path), 0, &why));
  assert_probe("640,480,30000/1001,1");
}

// Adds `count` frames of 640x480 that last `seconds` each.
static void add_frames(movie *film, int count, double seconds) {
  for (int i = 0; i < count; i++)
    movie_add(
        film,
        &(tv_frame){{640, 480, pixels}, true, .first_tick = (uint64_t)(i * seconds * CLOCK_HZ)});
}

static void keeps_real_time_at_any_frame_rate(void **state) {
  (void)state;
  movie *film = start(path);
  add_frames(film, 25, 1 / 25.0);
  assert_true(movie_close(film, (uint64_t)CLOCK_HZ, &why));
  assert_probe("640,480,30000/1001,30");
  film = start(path);
  add_frames(film, 35, 1 / 35.0);
  assert_true(movie_close(film, (uint64_t)CLOCK_HZ, &why));
  assert_probe("640,480,30000/1001,30");
}

static void assert_write_fails(const char *to, movie *film, const char *cause) {
  add_frames(film, 2, 1 / 30.0);
  char *text = memory_printf("%s: cannot write: %s", to, cause);
  assert_false(movie_ok(film, &why));
  assert_string_equal(why.text, text);
  why = (fault){0};
  assert_false(movie_close(film, (uint64_t)CLOCK_HZ, &why));
  assert_int_equal(why.status, STATUS_SYSTEM);
  assert_string_equal(why.text, text);
  free(text);
}

static void keeps_and_reports_a_write_error(void **state) {
  (void)state;
  assert_write_fails("/dev/full", start("/dev/full"), "No space left on device");

  int ends[2];
  assert_int_equal(pipe(ends), 0);
  signal(SIGPIPE, SIG_IGN);
  char *to = memory_printf("/dev/fd/%d", ends[1]);
  movie *film = start(to);
  close(ends[0]);
  close(ends[1]);
  assert_write_fails(to, film, "Broken pipe");
  free(to);

  assert_null(movie_open("/no/such/folder/out.y4m", CLOCK_HZ, &why));
  assert_int_equal(why.status, STATUS_BAD_INPUT);
}

static void leaves_no_file_when_discarded(void **state) {
  (void)state;
  unlink(path);
  movie *film = start(path);
  add_frames(film, 1, 0);
  assert_true(movie_ok(film, &why));
  movie_discard(film);
  assert_int_equal(rmdir(folder), 0);  // so it was empty
  assert_int_equal(mkdir(folder, 0700), 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(follows_a_signal_that_comes_goes_and_changes),
      cmocka_unit_test(has_a_default_when_no_signal_comes),
      cmocka_unit_test(keeps_real_time_at_any_frame_rate),
      cmocka_unit_test(keeps_and_reports_a_write_error),
      cmocka_unit_test(leaves_no_file_when_discarded),
  };
  return cmocka_run_group_tests(tests, make_folder, remove_folder);
}
