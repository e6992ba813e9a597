// SPDX-License-Identifier: MIT
#include "tb/command/regress/pool.h"

#include <errno.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tb/bench/progress.h"

// Shared with the job's process. The result follows it.
typedef struct {
  _Alignas(max_align_t) pid_t process;  // 0 when the slot is free
  size_t job;
  bool returned, passed;
  fault why;
} slot;

size_t pool_cores(void) {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1;
}

static size_t slot_size(const pool *self) {
  return (self->result_size / sizeof(slot) + 2) * sizeof(slot);
}

static slot *slot_of(const pool *self, char *slots, pid_t process) {
  for (size_t i = 0; i < self->workers; i++, slots += slot_size(self))
    if (((slot *)slots)->process == process) return (slot *)slots;
  return NULL;
}

static bool start(const pool *self, slot *in, size_t job, fault *why) {
  memset(in, 0, slot_size(self));
  in->job = job;
  fflush(NULL);
  const pid_t parent = getpid();
  const pid_t process = fork();
  if (process < 0) return fault_system(why, NULL, "cannot start a process: %s", strerror(errno));
  if (process == 0) {
    // A parent that is killed outright cannot stop its workers, so the kernel does.
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent) _exit(STATUS_SYSTEM);
    progress_be_hasty();
    in->passed = self->work(self->context, job, in + 1, &in->why);
    in->returned = true;
    exit(0);
  }
  in->process = process;
  return true;
}

static bool finish(const pool *self, slot *in, int status, fault *why) {
  if (WIFSIGNALED(status))
    in->passed = fault_failed(&in->why, NULL, 0, "crashed: %s", strsignal(WTERMSIG(status)));
  else if (!in->returned || WEXITSTATUS(status))
    in->passed = fault_failed(&in->why, NULL, 0, "crashed: exit status %d", WEXITSTATUS(status));
  return self->done(self->context, in->job, in + 1, in->passed ? NULL : &in->why, why);
}

static void stop_all(const pool *self, const char *slots) {
  for (size_t i = 0; i < self->workers; i++, slots += slot_size(self))
    if (((const slot *)slots)->process) kill(((const slot *)slots)->process, SIGTERM);
}

bool pool_run(const pool *self, fault *why) {
  const size_t size = self->workers * slot_size(self);
  char *slots = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (slots == MAP_FAILED) return fault_system(why, NULL, "out of memory");
  signal(SIGCHLD, SIG_DFL);
  bool good = true;
  for (size_t next = 0, running = 0; running || (good && next < self->jobs);) {
    if (good && next < self->jobs && running < self->workers) {
      good = start(self, slot_of(self, slots, 0), next++, why);
      running += good;
      continue;
    }
    int status = 0;
    slot *ended = slot_of(self, slots, wait(&status));
    if (ended) {
      ended->process = 0;
      running--;
    }
    good = good && progress_go_on(why) && (!ended || finish(self, ended, status, why));
    if (!good) stop_all(self, slots);
  }
  munmap(slots, size);
  return good;
}
