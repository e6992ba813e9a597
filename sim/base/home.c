// SPDX-License-Identifier: MIT
#include "sim/base/home.h"

#include <libgen.h>
#include <stdlib.h>
#include <unistd.h>

#include "sim/base/memory.h"

// From the program's own folder. A test program is one folder deeper in the build than the command.
static const char *const places[][3] = {
    [HOME_ENGINES] = {"engines", "../lib/lc747", "../engines"},
    [HOME_BUILD] = {"obj/.."},
    [HOME_KIT] = {"..", "../share/lc747/kit"},
};

char *home_path(home_folder folder, const char *name) {
  char *program = realpath("/proc/self/exe", NULL);
  const char *directory = program ? dirname(program) : ".";
  char *path = NULL;
  for (size_t i = 0; i < COUNT_OF(places[folder]) && places[folder][i]; i++) {
    free(path);
    path = memory_printf("%s/%s/%s", directory, places[folder][i], name);
    if (access(path, F_OK) == 0) break;
  }
  free(program);
  return path;
}
