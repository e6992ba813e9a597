// SPDX-License-Identifier: MIT
#include "tb/command/regress/junit.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

bool junit_open(junit *self, const char *path, fault *why) {
  out_file file = {0};
  // A pipe or a device is left alone: its reader would take the close for the end.
  const bool is_new = access(path, W_OK) != 0;
  if (is_new && !out_file_open(&file, path, why)) return false;
  out_file_discard(&file);
  *self = (junit){.path = path, .cases = tmpfile()};
  return self->cases || fault_system(why, NULL, "no temporary file: %s", strerror(errno));
}

static void put_escaped(FILE *out, const char *text) {
  for (; *text; text++) {
    if (strchr("<>&\"\n", *text))
      fprintf(out, "&#%d;", *text);
    else
      fputc((unsigned char)*text < ' ' ? '?' : *text, out);
  }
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

bool junit_write(junit *self, const char *suite, fault *why) {
  if (!self->cases) return true;
  if (fflush(self->cases) != 0 || ferror(self->cases))
    return fault_system(why, self->path, "cannot write its temporary file");
  out_file file = {0};
  if (!out_file_open(&file, self->path, why)) return false;
  fprintf(file.stream,
          "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite name=\"%s\" "
          "tests=\"%" PRIu64 "\" failures=\"%" PRIu64 "\" errors=\"0\" time=\"%.3f\">\n",
          suite, self->tests, self->failures, self->seconds);
  rewind(self->cases);
  for (int byte = 0; (byte = getc(self->cases)) != EOF;) putc(byte, file.stream);
  fputs("  </testsuite>\n</testsuites>\n", file.stream);
  return out_file_commit(&file, why);
}

void junit_close(junit *self) {
  if (self->cases) fclose(self->cases);
  self->cases = NULL;
}
