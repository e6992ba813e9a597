// SPDX-License-Identifier: MIT
#include "sim/base/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void *memory_checked(void *block) {
  if (block) return block;
  fputs("lc747: out of memory\n", stderr);
  exit(STATUS_SYSTEM);
}

void *memory_zeroed(size_t count, size_t size) {
  return memory_checked(calloc(count ? count : 1, size));
}

void *memory_resize(void *block, size_t count, size_t size) {
  return memory_checked(reallocarray(block, count ? count : 1, size));
}

char *memory_printf(const char *format, ...) {
  char *text = NULL;
  va_list args;
  va_start(args, format);
  const int length = vasprintf(&text, format, args);
  va_end(args);
  return memory_checked(length < 0 ? NULL : text);
}
