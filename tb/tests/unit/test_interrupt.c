// SPDX-License-Identifier: MIT
// Ctrl-C ends even work that never looks for it, and leaves no unfinished file.
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "sim/base/out_file.h"
#include "tb/bench/progress.h"
#include "tb/tests/support/testing.h"

static _Noreturn void work_on_through(const char *folder, int number, int times) {
  out_file file;
  fault why;
  signal(number, SIG_DFL);
  progress_catch_signals();
  if (chdir(folder) != 0 || !out_file_open(&file, "result", &why)) _exit(1);
  while (times--) raise(number);
  for (;;) pause();
}

static void check(int number, int times) {
  char folder[] = "/tmp/lc747-XXXXXX";
  assert_non_null(mkdtemp(folder));
  const pid_t child = fork();
  if (child == 0) work_on_through(folder, number, times);
  int status = 0;
  assert_int_equal(waitpid(child, &status, 0), child);
  assert_true(WIFSIGNALED(status));
  assert_int_equal(WTERMSIG(status), number);
  assert_int_equal(rmdir(folder), 0);
}

TEST(one_signal_is_enough) {
  check(SIGINT, 1);
}

TEST(a_second_signal_tidies_up_too) {
  check(SIGTERM, 2);
}

TEST(patient_work_may_outlast_one_signal) {
  const pid_t child = fork();
  if (child == 0) {
    signal(SIGINT, SIG_DFL);
    progress_catch_signals();
    progress_be_patient();
    raise(SIGINT);
    _exit(alarm(0) != 0);
  }
  int status = 1;
  assert_int_equal(waitpid(child, &status, 0), child);
  assert_int_equal(status, 0);
}

enum { THREADS = 4, LEFT_OPEN = 40, ROUNDS = 500 };

typedef struct {
  char path[32];
  out_file files[LEFT_OPEN];
  bool opened;
} writer;

static void *open_and_discard(void *context) {
  writer *self = context;
  fault why;
  self->opened = true;
  for (size_t i = 0; i < ROUNDS; i++) {
    out_file_discard(&self->files[i % LEFT_OPEN]);
    self->opened &= out_file_open(&self->files[i % LEFT_OPEN], self->path, &why);
  }
  return NULL;
}

TEST(no_unfinished_file_of_any_thread_is_forgotten) {
  char folder[] = "/tmp/lc747-XXXXXX";
  assert_non_null(mkdtemp(folder));
  static writer writers[THREADS];
  pthread_t threads[THREADS];
  for (size_t i = 0; i < THREADS; i++) {
    snprintf(writers[i].path, sizeof writers[i].path, "%s/result", folder);
    assert_int_equal(pthread_create(&threads[i], NULL, open_and_discard, &writers[i]), 0);
  }
  for (size_t i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);
  for (size_t i = 0; i < THREADS; i++) assert_true(writers[i].opened);
  out_file_abandon_all();
  assert_int_equal(rmdir(folder), 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(one_signal_is_enough),
      cmocka_unit_test(a_second_signal_tidies_up_too),
      cmocka_unit_test(patient_work_may_outlast_one_signal),
      cmocka_unit_test(no_unfinished_file_of_any_thread_is_forgotten),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
