// SPDX-License-Identifier: MIT
// The fuzzer's scratch folder.
#include "tb/verify/fuzz/scratch.h"

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/base/memory.h"
#include "tb/verify/fuzz/fuzz.h"

static char *folder;
static DIR *listing;

static void scratch_end(void) {
  scratch_empty();
  closedir(listing);
  rmdir(folder);
}

void scratch_begin(void) {
  const char *parent = getenv("TMPDIR");
  folder = memory_printf("%s/lc747-fuzz-XXXXXX", parent ? parent : "/tmp");
  PROMISE(mkdtemp(folder) != NULL);
  listing = opendir(folder);
  PROMISE(listing != NULL);
  atexit(scratch_end);
  // A parser takes "-" for standard input, which must be at its end.
  scratch_write("empty", (const uint8_t *)"", 0);
  PROMISE(freopen(scratch_path("empty"), "rb", stdin) != NULL);
  scratch_empty();
}

const char *scratch_path(const char *name) {
  static char path[PATH_MAX];
  const size_t length = strlen(folder);
  const bool inside = strncmp(name, folder, length) == 0 && name[length] == '/';
  const char *last = inside ? name + length + 1 : name;
  if (!*last || strchr(last, '/') || strcmp(last, "..") == 0) return "";
  if (inside) return name;
  return snprintf(path, sizeof path, "%s/%s", folder, name) < (int)sizeof path ? path : "";
}

void scratch_write(const char *name, const uint8_t *bytes, size_t size) {
  FILE *file = fopen(scratch_path(name), "wb");
  if (!file) return;
  const size_t written = fwrite(bytes, 1, size, file);
  PROMISE(fclose(file) == 0 && written == size);
}

void scratch_empty(void) {
  rewinddir(listing);
  for (const struct dirent *entry; (entry = readdir(listing));)
    if (entry->d_type != DT_DIR) unlinkat(dirfd(listing), entry->d_name, 0);
}
