// SPDX-License-Identifier: MIT
#include "sim/base/out_file.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/base/destination.h"
#include "sim/base/memory.h"

enum { LONGEST_STEM = 200 };  // of a temporary name, which must not outgrow NAME_MAX

struct unfinished_file {
  char *name, *target;
  unfinished_file *next;
};

// Threads and a signal handler share the list. The holder of the lock has every signal blocked, so
// a handler can wait only for another thread, and never for the one that it interrupted.
static unfinished_file *unfinished;
static atomic_flag locked = ATOMIC_FLAG_INIT;

static void lock(sigset_t *before) {
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, before);
  while (atomic_flag_test_and_set(&locked)) continue;
}

static void unlock(const sigset_t *before) {
  atomic_flag_clear(&locked);
  pthread_sigmask(SIG_SETMASK, before, NULL);
}

static void enlist(unfinished_file *file) {
  sigset_t before;
  lock(&before);
  file->next = unfinished;
  unfinished = file;
  unlock(&before);
}

static void delist(const unfinished_file *file) {
  sigset_t before;
  lock(&before);
  unfinished_file **link = &unfinished;
  while (*link != file) link = &(*link)->next;
  *link = file->next;
  unlock(&before);
}

void out_file_abandon_all(void) {
  sigset_t before;
  lock(&before);
  for (const unfinished_file *each = unfinished; each; each = each->next) unlink(each->name);
  unlock(&before);
}

static void release(out_file *file) {
  if (file->temporary) {
    delist(file->temporary);
    free(file->temporary->name);
    free(file->temporary->target);
  }
  free(file->temporary);
  free(file->path);
  *file = (out_file){0};
}

static char *temporary_name(const char *target) {
  static atomic_uint made;
  const char *slash = strrchr(target, '/'), *name = slash ? slash + 1 : target;
  return memory_printf("%.*s.%ld-%u.part", (int)(name - target) + LONGEST_STEM, target,
                       (long)getpid(), atomic_fetch_add(&made, 1));
}

// Only root may give a file away, but anyone may keep a group that they belong to.
static void inherit(int descriptor, const struct stat *old) {
  if (fchown(descriptor, old->st_uid, old->st_gid) != 0)
    (void)!fchown(descriptor, (uid_t)-1, old->st_gid);
  fchmod(descriptor, old->st_mode & ACCESSPERMS);
}

static int create_temporary(out_file *file, const destination *to) {
  file->temporary = memory_zeroed(1, sizeof *file->temporary);
  file->temporary->name = temporary_name(to->path);
  file->temporary->target = memory_printf("%s", to->path);
  enlist(file->temporary);
  const bool replaces = to->kind == TO_OLD_FILE;
  const int descriptor =
      open(file->temporary->name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, replaces ? 0600 : 0666);
  if (descriptor >= 0 && replaces) inherit(descriptor, &to->old);
  return descriptor;
}

// A descriptor is not opened again by its name, as that would empty a file that it appends to.
static FILE *open_stream(out_file *file, const destination *to) {
  if (to->descriptor == STDOUT_FILENO) return stdout;
  if (to->kind == TO_DEVICE) return fopen(file->path, "wbe");
  const int descriptor = to->kind == TO_DESCRIPTOR ? fcntl(to->descriptor, F_DUPFD_CLOEXEC, 0)
                                                   : create_temporary(file, to);
  return descriptor < 0 ? NULL : fdopen(descriptor, "wb");
}

bool out_file_open(out_file *file, const char *path, fault *why) {
  destination to;
  *file = (out_file){0};
  if (!destination_of(&to, path, why)) return false;
  file->path = memory_printf("%s", path);
  file->stream = open_stream(file, &to);
  const int error = errno;
  free(to.path);
  if (file->stream) return true;
  release(file);
  return destination_refuse(path, error, why);
}

bool out_file_write(out_file *file, const void *data, size_t size, fault *why) {
  if (fwrite(data, 1, size, file->stream) == size) return true;
  return fault_system(why, file->path, "cannot write: %s", strerror(errno));
}

bool out_file_commit(out_file *file, fault *why) {
  bool done = fflush(file->stream) == 0 && !ferror(file->stream);
  if (file->stream != stdout && fclose(file->stream) != 0) done = false;
  if (done && file->temporary) done = rename(file->temporary->name, file->temporary->target) == 0;
  if (!done) {
    fault_set(why, STATUS_SYSTEM, file->path, 0, "cannot write: %s", strerror(errno));
    if (file->temporary) remove(file->temporary->name);
  }
  release(file);
  return done;
}

void out_file_discard(out_file *file) {
  if (!file->stream) return;
  if (file->stream != stdout) fclose(file->stream);
  if (file->temporary) remove(file->temporary->name);
  release(file);
}
