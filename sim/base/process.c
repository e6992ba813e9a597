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

int process_start(const char *const *words, int output, int errors, pid_t *child) {
  posix_spawn_file_actions_t wiring;
  posix_spawn_file_actions_init(&wiring);
  posix_spawn_file_actions_addopen(&wiring, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&wiring, output, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&wiring, errors, STDERR_FILENO);
  const int error = posix_spawnp(child, words[0], &wiring, NULL, (char *const *)words, environ);
  posix_spawn_file_actions_destroy(&wiring);
  if (error) *child = 0;
  return error;
}

bool process_run(const char *const *words, int output, bool *passed, fault *why) {
  pid_t child = 0;
  const int error = process_start(words, output, output, &child);
  if (error) return fault_system(why, words[0], "cannot run: %s", strerror(error));
  int status = 0;
  if (waitpid(child, &status, 0) < 0) {
    kill(child, SIGTERM);
    waitpid(child, &status, 0);
    return fault_system(why, NULL, "interrupted");
  }
  *passed = status == 0;
  return !WIFSIGNALED(status) || fault_system(why, words[0], "%s", strsignal(WTERMSIG(status)));
}
