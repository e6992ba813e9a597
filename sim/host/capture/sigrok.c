// SPDX-License-Identifier: MIT
#include "sim/host/capture/sigrok.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

FILE *sigrok_start(sigrok *self, const char *path, const char *action, fault *why) {
  int ends[2];
  *self = (sigrok){.errors = tmpfile()};
  if (!self->errors || pipe2(ends, O_CLOEXEC) != 0) {
    fault_set(why, STATUS_SYSTEM, path, 0, "cannot run sigrok-cli: %s", strerror(errno));
    return NULL;
  }
  // Log level 1 keeps errors and drops warnings.
  const char *const words[] = {"sigrok-cli", "-l", "1", "-i", path, action, NULL};
  const int error = process_start(&self->child, words, ends[1], fileno(self->errors));
  close(ends[1]);
  FILE *stream = error ? NULL : fdopen(ends[0], "rb");
  if (stream) return stream;
  if (error == ENOENT)
    fault_set(why, STATUS_BAD_INPUT, path, 0,
              "a .sr file needs the program sigrok-cli: install it, or export VCD from PulseView");
  else
    fault_set(why, STATUS_SYSTEM, path, 0, "cannot run sigrok-cli: %s",
              strerror(error ? error : errno));
  close(ends[0]);
  return NULL;
}

// It can report damaged data and still exit with 0.
bool sigrok_finish(sigrok *self, const char *path, fault *why) {
  if (!self->child.program) return true;
  const int status = process_wait(&self->child);
  if (status < 0) return fault_system(why, NULL, "interrupted");
  if (WIFSIGNALED(status))
    return fault_system(why, path, "sigrok-cli was ended: %s", strsignal(WTERMSIG(status)));
  char message[256];
  rewind(self->errors);
  if (!fgets(message, sizeof message, self->errors)) *message = '\0';
  message[strcspn(message, "\n")] = '\0';
  return (!WEXITSTATUS(status) && !*message) ||
         fault_input(why, path, 0, "sigrok-cli cannot read it, so it may be damaged: %s", message);
}

void sigrok_release(sigrok *self) {
  process_stop(&self->child);
  if (self->errors) fclose(self->errors);
  self->errors = NULL;
}
