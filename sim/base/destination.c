// SPDX-License-Identifier: MIT
#include "sim/base/destination.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/base/memory.h"

enum { MOST_LINKS = 40, ANY_WRITER = S_IWUSR | S_IWGRP | S_IWOTH };

// With its slash.
static int folder_length(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? (int)(slash + 1 - path) : 0;
}

static char *folder_of(const char *path) {
  return memory_printf("%.*s.", folder_length(path), path);
}

// N for any spelling of /dev/fd/N, and otherwise -1.
static int descriptor_named(const char *path) {
  const char *name = path + folder_length(path);
  if (!*name || name[strspn(name, "0123456789")] || strlen(name) > 9) return -1;
  char *folder = folder_of(path);
  char *real = realpath(folder, NULL), *ours = realpath("/dev/fd", NULL);
  const bool named = real && ours && strcmp(real, ours) == 0;
  free(ours);
  free(real);
  free(folder);
  return named ? (int)strtol(name, NULL, 10) : -1;
}

// Unlike realpath(), this follows a link to a file that does not exist yet.
static void follow_links(destination *self) {
  char target[PATH_MAX];
  for (int links = 0; links < MOST_LINKS; links++) {
    self->descriptor = descriptor_named(self->path);
    const ssize_t length = self->descriptor < 0 ? readlink(self->path, target, sizeof target) : 0;
    if (length <= 0) return;
    char *next = memory_printf("%.*s%.*s", *target == '/' ? 0 : folder_length(self->path),
                               self->path, (int)length, target);
    free(self->path);
    self->path = next;
  }
}

// To replace the file that standard output or error goes to would lose what they write.
static int descriptor_open_on(const struct stat *file) {
  struct stat status;
  for (int each = STDOUT_FILENO; each <= STDERR_FILENO; each++)
    if (fstat(each, &status) == 0 && status.st_dev == file->st_dev && status.st_ino == file->st_ino)
      return each;
  return -1;
}

bool destination_refuse(const char *path, int error, fault *why) {
  const bool machine = error == ENOSPC || error == EDQUOT || error == EIO;
  fault_set(why, machine ? STATUS_SYSTEM : STATUS_BAD_INPUT, path, 0, "cannot create: %s",
            error == EISDIR ? "it is a folder" : strerror(error));
  return false;
}

static bool classify(destination *self, const char *path, fault *why) {
  if (self->descriptor >= 0) {
    const int flags = fcntl(self->descriptor, F_GETFL);
    self->kind = TO_DESCRIPTOR;
    return (flags >= 0 && (flags & O_ACCMODE) != O_RDONLY) || destination_refuse(path, EBADF, why);
  }
  if (stat(path, &self->old) != 0) {
    if (errno != ENOENT || !*path) return destination_refuse(path, errno, why);
    self->kind = TO_NEW_FILE;
  } else if (!S_ISREG(self->old.st_mode)) {
    self->kind = TO_DEVICE;
    return !S_ISDIR(self->old.st_mode) || destination_refuse(path, EISDIR, why);
  } else {
    self->descriptor = descriptor_open_on(&self->old);
    self->kind = self->descriptor < 0 ? TO_OLD_FILE : TO_DESCRIPTOR;
    if (self->kind == TO_DESCRIPTOR) return true;
    if (!(self->old.st_mode & ANY_WRITER) || access(path, W_OK) != 0)
      return fault_input(why, path, 0, "this file is read-only, and an output would overwrite it");
  }
  char *folder = folder_of(self->path);
  const int error = access(folder, W_OK) == 0 ? 0 : errno;
  free(folder);
  return !error || destination_refuse(path, error, why);
}

bool destination_of(destination *self, const char *path, fault *why) {
  *self = (destination){TO_DESCRIPTOR, memory_printf("%s", path), .descriptor = STDOUT_FILENO};
  if (strcmp(path, "-") == 0) return true;
  follow_links(self);
  if (classify(self, path, why)) return true;
  free(self->path);
  self->path = NULL;
  return false;
}
