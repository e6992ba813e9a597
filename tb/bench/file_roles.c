// SPDX-License-Identifier: MIT
#include "tb/bench/file_roles.h"

#include <errno.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/base/memory.h"

struct file_role {
  char *identity;  // the same for every name of a file
  bool output, again;
};

// NULL for a device, which any number of roles may share.
static char *identity_of(const char *path, bool output) {
  if (strcmp(path, "-") == 0) return memory_printf(output ? "stdout" : "stdin");
  struct stat status;
  if (stat(path, &status) == 0)
    return S_ISCHR(status.st_mode) ? NULL
                                   : memory_printf("%lu:%lu", (unsigned long)status.st_dev,
                                                   (unsigned long)status.st_ino);
  char *copy = memory_printf("%s", path);
  char *folder = realpath(dirname(copy), NULL);
  const char *slash = strrchr(path, '/');
  char *identity = memory_printf("%s/%s", folder ? folder : path, slash ? slash + 1 : path);
  free(folder);
  free(copy);
  return identity;
}

static const char *clash(const file_role *known, const file_role *added) {
  if (strcmp(known->identity, added->identity) != 0) return NULL;
  if (known->output != added->output) return "this is an input, and an output would overwrite it";
  if (known->output) return known->again && added->again ? NULL : "two outputs go to this file";
  return strcmp(added->identity, "stdin") == 0 ? "standard input can be read only once" : NULL;
}

static bool add(file_roles *roles, const char *path, file_role role, fault *why) {
  role.identity = identity_of(path, role.output);
  if (!role.identity) return true;
  for (size_t i = 0; i < roles->count; i++) {
    const char *cause = clash(&roles->list[i], &role);
    if (!cause && strcmp(roles->list[i].identity, role.identity) != 0) continue;
    free(role.identity);
    return !cause || fault_input(why, path, 0, "%s", cause);
  }
  roles->list = memory_resize(roles->list, roles->count + 1, sizeof role);
  roles->list[roles->count++] = role;
  return true;
}

bool file_roles_input(file_roles *roles, const char *path, fault *why) {
  return !path || add(roles, path, (file_role){0}, why);
}

// Finds out before the run, and not after it, that an output has nowhere to go.
static bool can_create(const char *path, fault *why) {
  struct stat status;
  if (stat(path, &status) == 0)
    return !S_ISDIR(status.st_mode) || fault_input(why, path, 0, "cannot create: it is a folder");
  char *copy = memory_printf("%s", path);
  const int error = !*path ? ENOENT : access(dirname(copy), W_OK) == 0 ? 0 : errno;
  free(copy);
  return !error || fault_input(why, path, 0, "cannot create: %s", strerror(error));
}

bool file_roles_output(file_roles *roles, const char *path, bool again, fault *why) {
  if (!path) return true;
  if (strcmp(path, "-") == 0)
    roles->stdout_taken = true;
  else if (!can_create(path, why))
    return false;
  return add(roles, path, (file_role){.output = true, .again = again}, why);
}

bool file_roles_video(file_roles *roles, const video_settings *settings, fault *why) {
  const char *paths[VIDEO_MOST_FILES];
  for (size_t count = video_files(settings, paths); count--;)
    if (!file_roles_input(roles, paths[count], why)) return false;
  if (settings->kind != VIDEO_FILE) return true;
  char *companion = memory_printf("%s.json", settings->path);  // as a TBC has
  const bool good = access(companion, F_OK) != 0 || file_roles_input(roles, companion, why);
  free(companion);
  return good;
}

void file_roles_free(file_roles *roles) {
  for (size_t i = 0; i < roles->count; i++) free(roles->list[i].identity);
  free(roles->list);
  *roles = (file_roles){0};
}
