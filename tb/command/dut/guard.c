// SPDX-License-Identifier: MIT
// Turns a design's own exit into a failure.
#include "tb/command/dut/guard.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "sim/base/out_file.h"

static bool raised;

static void fail_now(int signal_number) {
  (void)signal_number;
  static const char text[] = "FAIL: the design stopped the simulation before the end of the run\n";
  (void)!write(STDERR_FILENO, text, sizeof text - 1);
  out_file_abandon_all();
  _exit(STATUS_FAILED);
}

static void see_exit(int status, void *unused) {
  (void)unused;
  if (!raised || status > STATUS_FAILED) return;
  fflush(stdout);
  fail_now(0);
}

void guard_raise(void) {
  static bool hooked;
  if (!hooked) on_exit(see_exit, NULL);
  raised = hooked = true;
  sigaction(SIGABRT, &(struct sigaction){.sa_handler = fail_now}, NULL);
}

void guard_lower(void) {
  raised = false;
  signal(SIGABRT, SIG_DFL);
}
