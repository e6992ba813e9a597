// SPDX-License-Identifier: MIT
#include "tb/command/dut/sources.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "sim/base/memory.h"
#include "sim/base/text_file.h"

static bool starts(const char *text, const char *start) {
  return strncmp(text, start, strlen(start)) == 0;
}

static bool ends_the_line(const char *text) {
  static const char *const starters[] = {"//", "`timescale", "`default_nettype", "`resetall"};
  for (size_t i = 0; i < COUNT_OF(starters); i++)
    if (starts(text, starters[i])) return true;
  return !*text;
}

static bool has_code(const char *line, bool *in_comment) {
  for (;; line += 2, *in_comment = !*in_comment) {
    line = *in_comment ? strstr(line, "*/") : line + strspn(line, " \t\f");
    if (!line) return false;
    if (!*in_comment && !starts(line, "/*")) return !ends_the_line(line);
  }
}

static bool defines_nothing(const char *path) {
  text_file file;
  fault unused;
  if (!text_file_open(&file, path, &unused)) return false;
  bool in_comment = false;
  const char *line = text_file_line(&file);
  while (line && !has_code(line, &in_comment)) line = text_file_line(&file);
  const bool nothing = !line;
  text_file_close(&file);
  return nothing;
}

void sources_add(design_sources *self, const char *path, bool named) {
  struct stat added, known;
  if (stat(path, &added) != 0 || !S_ISREG(added.st_mode)) return;
  for (size_t i = 0; i < self->count; i++)
    if (stat(self->list[i].path, &known) == 0 && known.st_dev == added.st_dev &&
        known.st_ino == added.st_ino)
      return;
  self->list = memory_resize(self->list, self->count + 1, sizeof *self->list);
  self->list[self->count++] =
      (design_source){memory_printf("%s", path), named, defines_nothing(path)};
}

void sources_note(const design_sources *self, findings *notes) {
  for (const design_source *each = self->list; each < self->list + self->count; each++) {
    if (!each->named)
      findings_add(notes, "source-not-named", 0,
                   "%s was not named, but Verilator found it and built it in", each->path);
    else if (each->empty)
      findings_add(notes, "source-empty", 0, "%s was named, but defines nothing", each->path);
  }
}

bool sources_mention(const char *path, const char *first, const char *second) {
  static const char gaps[] = " \t\f#(;:,=";
  text_file file;
  fault unused;
  if (!text_file_open(&file, path, &unused)) return false;
  bool found = false, after_first = false;
  for (const char *line = NULL; !found && (line = text_file_line(&file));) {
    char *copy = memory_printf("%s", line), *rest = NULL;
    for (char *word = strtok_r(copy, gaps, &rest);
         word && !found && !starts(word, "//") && !starts(word, "--");
         word = strtok_r(NULL, gaps, &rest)) {
      found = second && after_first && strcasecmp(word, second) == 0;
      after_first = strcasecmp(word, first) == 0;
      found |= !second && after_first;
    }
    free(copy);
  }
  text_file_close(&file);
  return found;
}

void sources_free(design_sources *self) {
  for (size_t i = 0; i < self->count; i++) free(self->list[i].path);
  free(self->list);
  *self = (design_sources){0};
}
