// SPDX-License-Identifier: MIT
#include "tb/command/error_report.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/base/destination.h"
#include "sim/base/memory.h"
#include "sim/base/options.h"
#include "tb/bench/report.h"
#include "tb/command/regress/junit.h"

static const char *json_format;
static bool superseded;

static bool write_json(const char *path, const char *message, fault *why) {
  cJSON *root = report_json_begin(json_format, "error");
  json_add_text(root, "message", message);
  return json_write(root, path, why);
}

typedef struct {
  const char *option;
  bool (*write)(const char *path, const char *message, fault *why);
  const char *path;  // NULL if there is none, or if it must be left alone
} report_file;

static report_file reports[] = {{"--json", write_json, NULL}, {"--junit", junit_write_error, NULL}};

// The value that argv[at] gives to an option, or NULL.
static const char *value_at(const char *name, int at, int argc, char **argv) {
  const size_t length = strlen(name);
  const char *word = argv[at];
  if (strncmp(word, name, length) != 0) return NULL;
  if (word[length]) return word[length] == '=' ? word + length + 1 : NULL;
  return at + 1 < argc && !options_is_option(argv[at + 1]) ? argv[at + 1] : NULL;
}

void error_report_watch(const char *format, int argc, char **argv) {
  json_format = format;
  file_roles operands = {0};
  fault unused;
  bool options = true;
  for (int at = 1; at < argc; at++) {
    options = options && strcmp(argv[at], "--") != 0;
    for (report_file *each = reports; options && each < reports + COUNT_OF(reports); each++) {
      const char *path = value_at(each->option, at, argc, argv);
      if (path) each->path = path;
    }
    if (!options || !options_is_option(argv[at - 1]))
      file_roles_input(&operands, argv[at], &unused);
  }
  error_report_spare(&operands);
  file_roles_free(&operands);
}

void error_report_spare(const file_roles *files) {
  for (report_file *each = reports; each < reports + COUNT_OF(reports); each++)
    if (each->path && file_roles_is_input(files, each->path)) each->path = NULL;
}

// A run that failed early has not met all its inputs, so an unknown file is replaced only if it is
// named as a report would be. Nobody may be reading a named pipe, and opening it would then hang.
static bool has_room(const destination *to) {
  if (to->kind != TO_OLD_FILE)
    return to->kind == TO_NEW_FILE || (to->kind == TO_DESCRIPTOR && !superseded);
  const char *ending = strrchr(to->path, '.');
  return file_kind_of(to->path) == FILE_OTHER &&
         (!to->old.st_size || (ending && (!strcmp(ending, ".json") || !strcmp(ending, ".xml"))));
}

static void write_all(const char *message, bool only_over_reports) {
  for (const report_file *each = reports; each < reports + COUNT_OF(reports); each++) {
    destination to;
    fault unused;
    if (!each->path || !destination_of(&to, each->path, &unused)) continue;
    const bool stale = to.kind == TO_OLD_FILE && file_kind_of(to.path) == FILE_REPORT;
    const bool wanted = stale || (!only_over_reports && has_room(&to));
    // On a full disk, no report is better than a wrong one.
    if (wanted && !each->write(each->path, message, &unused) && stale) unlink(to.path);
    free(to.path);
  }
}

void error_report_begin(void) {
  write_all("the run did not finish", true);
}

void error_report_superseded(void) {
  superseded = true;
}

void error_report_end(const fault *ending) {
  if (ending->status == STATUS_SYSTEM || (ending->status != STATUS_PASS && !superseded))
    write_all(ending->text, false);
}
