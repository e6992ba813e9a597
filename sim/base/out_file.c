// SPDX-License-Identifier: MIT
#include "sim/base/out_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/base/memory.h"

// The file that a write to `path` changes: a symbolic link stays a link.
static char *target_of(const char *path) {
  char *real = realpath(path, NULL);
  return real ? real : memory_printf("%s", path);
}

// The temporary names of the files that are open, for a signal handler.
static const char *volatile unfinished[64];

static void replace_unfinished(const char *was, const char *now) {
  size_t slot = 0;
  while (slot < COUNT_OF(unfinished) && unfinished[slot] != was) slot++;
  if (slot < COUNT_OF(unfinished)) unfinished[slot] = now;
}

void out_file_abandon_all(void) {
  for (size_t slot = 0; slot < COUNT_OF(unfinished); slot++)
    if (unfinished[slot]) unlink(unfinished[slot]);
}

static void release(out_file *file) {
  replace_unfinished(file->temporary, NULL);
  free(file->path);
  free(file->temporary);
  *file = (out_file){0};
}

bool out_file_open(out_file *file, const char *path, fault *why) {
  *file = (out_file){.path = memory_printf("%s", path)};
  struct stat status;
  if (strcmp(path, "-") == 0) {
    file->stream = stdout;
  } else if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
    file->stream = fopen(path, "wb");
  } else {
    char *target = target_of(path);
    file->temporary = memory_printf("%s.%ld.part", target, (long)getpid());
    free(target);
    file->stream = fopen(file->temporary, "wbx");
    if (file->stream) replace_unfinished(NULL, file->temporary);
  }
  if (file->stream) return true;
  const int error = errno;
  release(file);
  const bool machine = error == ENOSPC || error == EDQUOT || error == EIO;
  fault_set(why, machine ? STATUS_SYSTEM : STATUS_BAD_INPUT, path, 0, "cannot create: %s",
            strerror(error));
  return false;
}

bool out_file_write(out_file *file, const void *data, size_t size, fault *why) {
  if (fwrite(data, 1, size, file->stream) == size) return true;
  return fault_system(why, file->path, "cannot write: %s", strerror(errno));
}

bool out_file_commit(out_file *file, fault *why) {
  bool done = fflush(file->stream) == 0 && !ferror(file->stream);
  if (file->stream != stdout && fclose(file->stream) != 0) done = false;
  if (done && file->temporary) {
    char *target = target_of(file->path);
    done = rename(file->temporary, target) == 0;
    free(target);
  }
  if (!done) {
    fault_set(why, STATUS_SYSTEM, file->path, 0, "cannot write: %s", strerror(errno));
    if (file->temporary) remove(file->temporary);
  }
  release(file);
  return done;
}

void out_file_discard(out_file *file) {
  if (!file->stream) return;
  if (file->stream != stdout) fclose(file->stream);
  if (file->temporary) remove(file->temporary);
  release(file);
}
