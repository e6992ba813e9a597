// SPDX-License-Identifier: MIT
// Runs other programs.
#include "sim/base/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "sim/base/memory.h"

bool process_exists(const char *program) {
  if (strchr(program, '/')) return access(program, X_OK) == 0;
  const char *path = getenv("PATH");
  char *folders = memory_printf("%s", path ? path : "/bin:/usr/bin"), *rest = folders;
  bool found = false;
  for (const char *folder = NULL; *program && !found && (folder = strsep(&rest, ":"));) {
    char *candidate = memory_printf("%s/%s", *folder ? folder : ".", program);
    found = access(candidate, X_OK) == 0;
    free(candidate);
  }
  free(folders);
  return found;
}

static _Noreturn void keep(int lifeline) {
  setpgid(0, 0);
  dup2(lifeline, STDIN_FILENO);
  closefrom(STDIN_FILENO + 1);
  char unused = 0;
  (void)!read(STDIN_FILENO, &unused, 1);
  kill(0, SIGTERM);
  _exit(0);
}

// The keeper has every signal blocked, so that it runs none of our handlers.
static int start_keeper(process *self) {
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) return errno;
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  *self = (process){.keeper = fork(), .lifeline = ends[1]};
  if (self->keeper == 0) keep(ends[0]);
  const int error = self->keeper < 0 ? errno : 0;
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  close(ends[0]);
  if (error)
    close(ends[1]);
  else
    setpgid(self->keeper, self->keeper);
  return error;
}

static void reap(pid_t child) {
  while (waitpid(child, NULL, 0) < 0 && errno == EINTR) continue;
}

static void dismiss_keeper(process *self) {
  kill(self->keeper, SIGKILL);
  reap(self->keeper);
  close(self->lifeline);
  *self = (process){0};
}

// Outside the terminal's own group, a program may write there only with SIGTTOU blocked.
static void describe_group(posix_spawnattr_t *attributes, pid_t group) {
  sigset_t signals;
  posix_spawnattr_init(attributes);
  posix_spawnattr_setflags(attributes,
                           POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
  posix_spawnattr_setpgroup(attributes, group);
  sigemptyset(&signals);
  sigaddset(&signals, SIGTTOU);
  posix_spawnattr_setsigmask(attributes, &signals);
  sigaddset(&signals, SIGTERM);
  posix_spawnattr_setsigdefault(attributes, &signals);
}

int process_start(process *self, const char *const *words, int output, int errors) {
  int error = start_keeper(self);
  if (error) return error;
  posix_spawnattr_t attributes;
  describe_group(&attributes, self->keeper);
  posix_spawn_file_actions_t wiring;
  posix_spawn_file_actions_init(&wiring);
  posix_spawn_file_actions_addopen(&wiring, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&wiring, output, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&wiring, errors, STDERR_FILENO);
  error =
      posix_spawnp(&self->program, words[0], &wiring, &attributes, (char *const *)words, environ);
  posix_spawn_file_actions_destroy(&wiring);
  posix_spawnattr_destroy(&attributes);
  if (error) dismiss_keeper(self);
  return error;
}

void process_stop(process *self) {
  if (!self->program) return;
  kill(-self->keeper, SIGTERM);
  reap(self->program);
  dismiss_keeper(self);
}

int process_wait(process *self) {
  int status = -1;
  if (waitpid(self->program, &status, 0) < 0)
    process_stop(self);
  else
    dismiss_keeper(self);
  return status;
}

bool process_run(const char *const *words, int output, bool *passed, fault *why) {
  process child = {0};
  const int error = process_start(&child, words, output, output);
  if (error) return fault_system(why, words[0], "cannot run: %s", strerror(error));
  const int status = process_wait(&child);
  if (status < 0) return fault_system(why, NULL, "interrupted");
  *passed = status == 0;
  return !WIFSIGNALED(status) || fault_system(why, words[0], "%s", strsignal(WTERMSIG(status)));
}
