// SPDX-License-Identifier: MIT
// Writes and checks stamps. A line is 16 hex digits, a space and a path.
#include "tb/command/dut/stamp.h"

#include <inttypes.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t count) {
  for (size_t i = 0; i < count; i++)
    hash = (hash ^ ((const uint8_t *)bytes)[i]) * UINT64_C(0x100000001B3);
  return hash;
}

uint64_t hash_text(uint64_t hash, const char *text) {
  return hash_bytes(hash, text, strlen(text) + 1);
}

// 0 for what is not a readable file: Verilator also lists the part of a path before a space.
static uint64_t hash_file(const char *path) {
  struct stat status;
  FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
  if (!file) return 0;
  uint64_t hash = HASH_START;
  uint8_t bytes[1 << 16];
  for (size_t count = sizeof bytes; count == sizeof bytes;) {
    count = fread(bytes, 1, sizeof bytes, file);
    hash = hash_bytes(hash, bytes, count);
  }
  fclose(file);
  return hash;
}

void stamp_add(FILE *stamp, const char *path) {
  fprintf(stamp, "%016" PRIx64 " %s\n", hash_file(path), path);
}

// Counts the lines for which `take` returns 1. It returns -1 to give up, and the count is then 0.
static size_t count_lines(const char *path, int (*take)(char *line, void *context), void *context) {
  FILE *file = fopen(path, "r");
  if (!file) return 0;
  char *line = NULL;
  size_t size = 0, count = 0;
  int taken = 0;
  while (taken >= 0 && getline(&line, &size, file) > 0) {
    line[strcspn(line, "\n")] = '\0';
    taken = take(line, context);
    count = taken < 0 ? 0 : count + (size_t)taken;
  }
  free(line);
  fclose(file);
  return count;
}

// S, some numbers, perhaps a hash in quotes, and the path in quotes.
static int take_source(char *line, void *stamp) {
  if (*line != 'S') return 0;
  char *path = strchr(line, '"'), *end = strrchr(line, '"');
  if (path == end) return -1;
  *end = '\0';
  char *after_hash = strstr(path, "\" \"");
  stamp_add(stamp, after_hash ? after_hash + strlen("\" \"") : path + 1);
  return 1;
}

size_t stamp_add_verilated(FILE *stamp, const char *list_path) {
  return count_lines(list_path, take_source, stamp);
}

static int take_unchanged(char *line, void *unused) {
  (void)unused;
  char *path = NULL;
  const uint64_t hash = strtoull(line, &path, 16);
  return *path == ' ' && hash_file(path + 1) == hash ? 1 : -1;
}

typedef struct {
  stamp_visitor *visit;
  void *context;
} visit_request;

static int take_path(char *line, void *context) {
  const visit_request *request = context;
  const char *space = strchr(line, ' ');
  if (space) request->visit(request->context, space + 1);
  return 1;
}

void stamp_visit(const char *path, stamp_visitor *visit, void *context) {
  count_lines(path, take_path, &(visit_request){visit, context});
}

size_t stamp_check(const char *path) {
  return count_lines(path, take_unchanged, NULL);
}
