// SPDX-License-Identifier: MIT
// The bench library as a guest: in several threads at once, each in a locale of its own. It runs
// under ThreadSanitizer.
#include <locale.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/base/process.h"
#include "tb/bench/lc747_bench.h"
#include "tb/tests/support/testing.h"

// German has a decimal comma. Turkish has one too, and its small I is not i.
static const char *const LOCALES[] = {"C", "de_DE", "tr_TR"};

typedef struct {
  const char *name;  // of the locale, and of the folder for its files
  locale_t locale;
  char *said;  // the first failure, or else the library's messages
  bool worked, locale_kept;
} guest;

static void run(const char *command) {
  fault why;
  bool passed = false;
  const char *const words[] = {"sh", "-c", command, NULL};
  require(process_run(words, STDERR_FILENO, &passed, &why) && passed, "failed: %s", command);
}

static void *record(void *context) {
  guest *self = context;
  uselocale(self->locale);
  char *wave = memory_printf("%s/a.vcd", self->name);
  lc747_bench *b = lc747_bench_new(LC747_LC74775, 0);
  self->worked = lc747_bench_wave_begin(b, wave) &&
                 lc747_bench_script(b,
                                    "VIDEO bars gain=0.5\nWAIT 1.5us\nTIMING IDLE=HIGH low=0.1us\n"
                                    "send 80 00") &&
                 lc747_bench_set(b, LC747_CS_N, 0) && lc747_bench_advance_ns(b, 70) &&
                 lc747_bench_set(b, LC747_CS_N, 1) && lc747_bench_advance_ns(b, 5000) &&
                 lc747_bench_wave_end(b) && lc747_bench_check(b) &&
                 !lc747_bench_script(b, "at 1us");
  self->said = memory_printf("%s; %s", lc747_bench_error(b),
                             self->worked ? lc747_bench_finding(b, 0)->message : "");
  lc747_bench_free(b);
  self->locale_kept = uselocale((locale_t)0) == self->locale;
  free(wave);
  return NULL;
}

TEST(threads_and_locales_change_nothing) {
  char folder[] = "/tmp/lc747-threads-XXXXXX";
  require(mkdtemp(folder) && chdir(folder) == 0, "no folder");
  run("mkdir locales && localedef -i de_DE -f ISO-8859-1 locales/de_DE &&"
      "localedef -i tr_TR -f ISO-8859-9 locales/tr_TR");
  setenv("LOCPATH", "locales", 1);
  assert_non_null(setlocale(LC_ALL, "de_DE"));
  guest guests[COUNT_OF(LOCALES)];
  pthread_t threads[COUNT_OF(LOCALES)];
  for (size_t i = 0; i < COUNT_OF(LOCALES); i++) {
    const bool global = strcmp(LOCALES[i], "de_DE") == 0;
    guests[i] =
        (guest){.name = LOCALES[i],
                .locale = global ? LC_GLOBAL_LOCALE : newlocale(LC_ALL_MASK, LOCALES[i], 0)};
    require(guests[i].locale && mkdir(LOCALES[i], 0700) == 0, "no %s", LOCALES[i]);
  }
  for (size_t i = 0; i < COUNT_OF(LOCALES); i++)
    pthread_create(&threads[i], NULL, record, &guests[i]);
  for (size_t i = 0; i < COUNT_OF(LOCALES); i++) pthread_join(threads[i], NULL);
  EACH(guest, each, guests) {
    require(each->worked, "in %s: %s", each->name, each->said);
    assert_string_equal(each->said, guests[0].said);
    assert_true(each->locale_kept);
  }
  assert_string_equal(localeconv()->decimal_point, ",");
  // A layout names its waveform by its whole path.
  run("test -s C/a.gtkw && for each in C de_DE tr_TR; do sed -i s,/$each/,/, $each/*.gtkw; done &&"
      "diff -r C de_DE && diff -r C tr_TR && rm -r \"$PWD\"");
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(threads_and_locales_change_nothing)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
