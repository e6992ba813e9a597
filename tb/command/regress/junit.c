// SPDX-License-Identifier: MIT
#include "tb/command/regress/junit.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/printable.h"

#define SUITE "lc747 regress"

bool junit_open(junit *self, const char *path, fault *why) {
  *self = (junit){.path = path, .cases = tmpfile()};
  return self->cases || fault_system(why, NULL, "no temporary file: %s", strerror(errno));
}

static void put_escaped(FILE *out, const char *text) {
  char *shown = printable(text);
  for (const char *at = shown; *at; at++) fprintf(out, strchr("<>&\"", *at) ? "&#%d;" : "%c", *at);
  free(shown);
}

static void put_start(FILE *out, const junit *totals, int errors) {
  fprintf(out,
          "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite name=\"" SUITE
          "\" "
          "tests=\"%" PRIu64 "\" failures=\"%" PRIu64 "\" errors=\"%d\" time=\"%.3f\">\n",
          totals->tests, totals->failures, errors, totals->seconds);
}

static bool put_end(out_file *file, fault *why) {
  fputs("  </testsuite>\n</testsuites>\n", file->stream);
  return out_file_commit(file, why);
}

void junit_add(junit *self, const char *group, const char *name, double seconds,
               const char *message, const char *details) {
  if (!self->cases) return;
  self->tests++;
  self->failures += message != NULL;
  self->seconds += seconds;
  fprintf(self->cases, "    <testcase classname=\"%s\" name=\"%s\" time=\"%.3f\"%s>\n", group, name,
          seconds, message ? "" : "/");
  if (!message) return;
  fputs("      <failure message=\"", self->cases);
  put_escaped(self->cases, message);
  fputs("\">", self->cases);
  put_escaped(self->cases, details);
  fputs("</failure>\n    </testcase>\n", self->cases);
}

bool junit_write(junit *self, fault *why) {
  if (!self->cases) return true;
  if (fflush(self->cases) != 0 || ferror(self->cases))
    return fault_system(why, self->path, "cannot write its temporary file");
  out_file file = {0};
  if (!out_file_open(&file, self->path, why)) return false;
  put_start(file.stream, self, 0);
  rewind(self->cases);
  for (int byte = 0; (byte = getc(self->cases)) != EOF;) putc(byte, file.stream);
  return put_end(&file, why);
}

bool junit_write_error(const char *path, const char *message, fault *why) {
  out_file file = {0};
  if (!out_file_open(&file, path, why)) return false;
  put_start(file.stream, &(junit){.tests = 1}, 1);
  fputs("    <testcase classname=\"lc747\" name=\"regress\" time=\"0\">\n      <error message=\"",
        file.stream);
  put_escaped(file.stream, message);
  fputs("\"/>\n    </testcase>\n", file.stream);
  return put_end(&file, why);
}

void junit_close(junit *self) {
  if (self->cases) fclose(self->cases);
  self->cases = NULL;
}
