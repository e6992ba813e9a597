// SPDX-License-Identifier: MIT
#include "sim/base/findings.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"

finding *findings_add(findings *all, const char *name, uint64_t tick, const char *format, ...) {
  char message[2048];
  va_list args;
  va_start(args, format);
  vsnprintf(message, sizeof message, format, args);
  va_end(args);
  for (finding *each = all->list; each && each < all->list + all->count; each++) {
    if (strcmp(each->name, name) != 0 || strcmp(each->message, message) != 0) continue;
    each->count++;
    return each;
  }
  all->list = memory_resize(all->list, all->count + 1, sizeof all->list[0]);
  all->list[all->count] = (finding){name, tick, 1, memory_printf("%s", message), NAN, NAN, -1, -1};
  return &all->list[all->count++];
}

finding *findings_named(const findings *all, const char *name) {
  for (size_t i = 0; i < all->count; i++)
    if (strcmp(all->list[i].name, name) == 0) return &all->list[i];
  return NULL;
}

void findings_drop(findings *all, const char *name) {
  size_t kept = 0;
  for (size_t i = 0; i < all->count; i++) {
    if (strcmp(all->list[i].name, name) == 0)
      free(all->list[i].message);
    else
      all->list[kept++] = all->list[i];
  }
  all->count = kept;
}

void findings_print(const findings *all, FILE *out) {
  for (size_t i = 0; i < all->count; i++) {
    fprintf(out, "note: %s", all->list[i].message);
    if (all->list[i].count > 1) fprintf(out, " (%" PRIu64 " times)", all->list[i].count);
    fputc('\n', out);
  }
}

void findings_free(findings *all) {
  for (size_t i = 0; i < all->count; i++) free(all->list[i].message);
  free(all->list);
  *all = (findings){0};
}
