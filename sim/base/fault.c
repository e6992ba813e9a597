// SPDX-License-Identifier: MIT
#include "sim/base/fault.h"

#include <stdarg.h>
#include <stdio.h>

void fault_set(fault *why, exit_status status, const char *file, unsigned line, const char *format,
               ...) {
  int used = 0;
  if (file && line)
    used = snprintf(why->text, sizeof why->text, "%.1000s:%u: ", file, line);
  else if (file)
    used = snprintf(why->text, sizeof why->text, "%.1000s: ", file);
  va_list args;
  va_start(args, format);
  vsnprintf(why->text + used, sizeof why->text - (size_t)used, format, args);
  va_end(args);
  why->status = status;
}

bool fault_locate(fault *why, const char *file, unsigned line) {
  const fault inner = *why;
  fault_set(why, inner.status, file, line, "%s", inner.text);
  return false;
}
