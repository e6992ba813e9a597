// SPDX-License-Identifier: MIT
#include "tb/verify/mutate/tool/shell.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/process.h"

char *shell_run(const char *const *words, fault *why) {
  FILE *log = tmpfile();
  if (!log) {
    fault_set(why, STATUS_SYSTEM, NULL, 0, "no temporary file: %s", strerror(errno));
    return NULL;
  }
  bool passed = false;
  const bool ran = process_run(words, fileno(log), &passed, why);
  fseek(log, 0, SEEK_END);
  const size_t size = (size_t)ftell(log);
  char *text = memory_zeroed(size + 1, 1);
  rewind(log);
  text[fread(text, 1, size, log)] = '\0';
  fclose(log);
  if (passed) return text;
  if (ran) fault_set(why, STATUS_SYSTEM, words[0], 0, "failed: %.1500s", text);
  free(text);
  return NULL;
}
