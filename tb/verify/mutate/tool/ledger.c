// SPDX-License-Identifier: MIT
#include "tb/verify/mutate/tool/ledger.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/base/memory.h"
#include "sim/base/out_file.h"
#include "sim/base/text_file.h"

enum { MOST_ALIVE_IN_1000 = 5 };

static const char *const VERDICT_NAMES[VERDICTS] = {"alive", "killed", "proved"};
static const char KILLS[] = " kills it before tick ";

static void append(char **text, const char *word) {
  char *longer = memory_printf("%s%s%s", *text ? *text : "", *text ? " " : "", word);
  free(*text);
  *text = longer;
}

// mutate -mode const0 -module lc74775 -cell CELL -port A -portbit 3 -wire WIRE -src PLACE ...
static mutant parse_mutant(char *line) {
  mutant parsed = {0};
  strsep(&line, " ");
  for (const char *key = NULL; (key = strsep(&line, " ")) && line;) {
    const char *value = strsep(&line, " ");
    const bool is_place = !strncmp(key, "-wire", strlen("-wire")) || !strcmp(key, "-src");
    if (strcmp(key, "-module") != 0) append(is_place ? &parsed.where : &parsed.name, value);
  }
  return parsed;
}

static bool read_mutants(ledger *self, const char *path, fault *why) {
  text_file file;
  if (!text_file_open(&file, path, why)) return false;
  bool good = true;
  for (char *line = NULL; good && (line = text_file_line(&file));) {
    self->mutants = memory_resize(self->mutants, self->count + 1, sizeof(mutant));
    self->mutants[self->count] = parse_mutant(line);
    good = self->mutants[self->count++].name || fault_input(why, path, file.line, "not a mutant");
  }
  text_file_close(&file);
  return good;
}

// A line for each mutant: its verdict, name, note and place, between tabs.
static bool read_verdicts(ledger *self, const char *path, fault *why) {
  text_file file;
  if (!text_file_open(&file, path, why)) return false;
  bool good = true;
  for (mutant *each = self->mutants; good && each < self->mutants + self->count; each++) {
    char *line = text_file_line(&file);
    const char *reached = strsep(&line, "\t");
    const char *name = strsep(&line, "\t");
    char *note = strsep(&line, "\t");
    good = (note && !strcmp(name, each->name)) ||
           fault_input(why, path, file.line, "these are the verdicts of another draw");
    if (good && !strcmp(reached, VERDICT_NAMES[PROVED])) ledger_note(each, PROVED, "%s", note);
    char *kills = good ? strstr(note, KILLS) : NULL;
    if (!kills) continue;
    *kills = '\0';
    ledger_kill(each, note, strtoull(kills + strlen(KILLS), NULL, 10));
  }
  text_file_close(&file);
  return good;
}

bool ledger_open(ledger *self, const char *chip, const char *folder, bool resume, fault *why) {
  *self = (ledger){.chip = chip, .folder = folder};
  char *mutants = memory_printf("%s/mutants.txt", folder);
  char *verdicts = memory_printf("%s/verdicts.txt", folder);
  const bool good = read_mutants(self, mutants, why) &&
                    (!resume || access(verdicts, F_OK) != 0 || read_verdicts(self, verdicts, why));
  free(verdicts);
  free(mutants);
  return good;
}

bool ledger_save(const ledger *self, fault *why) {
  char *path = memory_printf("%s/verdicts.txt", self->folder);
  out_file file = {0};
  const bool opened = out_file_open(&file, path, why);
  free(path);
  if (!opened) return false;
  for (const mutant *each = self->mutants; each < self->mutants + self->count; each++)
    fprintf(file.stream, "%s\t%s\t%s\t%s\n", VERDICT_NAMES[each->verdict], each->name,
            each->note ? each->note : "", each->where ? each->where : "");
  return out_file_commit(&file, why);
}

void ledger_free(ledger *self) {
  for (mutant *each = self->mutants; each < self->mutants + self->count; each++) {
    free(each->name);
    free(each->where);
    free(each->note);
    free(each->killer);
    free(each->strayed);
  }
  free(self->mutants);
}

void ledger_note(mutant *of, verdict reached, const char *format, ...) {
  char note[1024];
  va_list args;
  va_start(args, format);
  vsnprintf(note, sizeof note, format, args);
  va_end(args);
  free(of->note);
  of->note = memory_printf("%s", note);
  of->verdict = reached;
}

void ledger_kill(mutant *of, const char *killer, uint64_t before_tick) {
  of->killer = memory_printf("%s", killer);
  of->killed_before = before_tick;
  ledger_note(of, KILLED, "%s%s%" PRIu64, killer, KILLS, before_tick);
}

size_t ledger_count(const ledger *self, verdict wanted) {
  size_t count = 0;
  for (size_t i = 0; i < self->count; i++) count += self->mutants[i].verdict == wanted;
  return count;
}

bool ledger_report(const ledger *self, FILE *out) {
  for (const mutant *each = self->mutants; each < self->mutants + self->count; each++)
    if (each->verdict == ALIVE)
      fprintf(out, "%s %s\n  at %s\n  survives; %s\n", self->chip, each->name,
              each->where ? each->where : "no known line",
              each->note ? each->note : "no proof was tried");
  const size_t killed = ledger_count(self, KILLED);
  const size_t alive = ledger_count(self, ALIVE);
  const double score = killed ? 100.0 * (double)killed / (double)(killed + alive) : 0;
  const bool passed = 1000 * alive <= MOST_ALIVE_IN_1000 * (killed + alive) && killed;
  fprintf(out,
          "%s: %s, %zu mutants: %zu killed, %zu alive, %zu equivalent by proof; score %.2f%%%s\n",
          passed ? "PASS" : "FAIL", self->chip, self->count, killed, alive,
          ledger_count(self, PROVED), score, passed ? "" : ", under the bar of 99.5%");
  return passed;
}
