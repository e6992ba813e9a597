// SPDX-License-Identifier: MIT
#include "tb/mutate/tool/shell.h"

#include <errno.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "sim/base/memory.h"

char *shell_run(const char *const *words, fault *why) {
  FILE *log = tmpfile();
  if (!log) {
    fault_set(why, STATUS_SYSTEM, NULL, 0, "no temporary file: %s", strerror(errno));
    return NULL;
  }
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(log), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(log), STDERR_FILENO);
  pid_t process = 0;
  int status = -1;
  const int error = posix_spawnp(&process, words[0], &actions, NULL, (char **)words, environ);
  posix_spawn_file_actions_destroy(&actions);
  if (!error) waitpid(process, &status, 0);
  fseek(log, 0, SEEK_END);
  const size_t size = (size_t)ftell(log);
  char *text = memory_zeroed(size + 1, 1);
  rewind(log);
  text[fread(text, 1, size, log)] = '\0';
  fclose(log);
  if (status == 0) return text;
  fault_set(why, STATUS_SYSTEM, words[0], 0, "failed: %.1500s", error ? strerror(error) : text);
  free(text);
  return NULL;
}
