// SPDX-License-Identifier: MIT
#include "tb/bench/script/script.h"

#include <strings.h>

#include "sim/base/words.h"
#include "sim/engine/pins.h"
#include "tb/bench/script/statements.h"

enum { MOST_REPEATS = 1000000000 };
// A statement that takes no ticks still counts towards the limit on a run's length.
static const double LEAST_STATEMENT_S = 1e-5;

static const struct {
  const char *keyword;
  statement_fn *run;  // NULL for those that are dealt with before the walk, or by it
} kinds[] = {
    {"chip", NULL},
    {"send", statement_send},
    {"timing", statement_timing},
    {"set", statement_set},
    {"text", statement_text},
    {"pin", statement_pin},
    {"reset", statement_reset},
    {"video", statement_video},
    {"include", NULL},
    {"wait", statement_wait},
    {"at", statement_at},
    {"i2c", statement_i2c},
    {"eds", statement_eds},
    {"replay", statement_replay},
    {"expect", statement_expect},
    {"repeat", NULL},
    {"end", NULL},
    {"snap", statement_snap},
};

static bool is(const statement *line, const char *keyword) {
  return strcasecmp(line->words[0], keyword) == 0;
}

bool script_part(const script_source *source, lc747_part *part, bool *named, fault *why) {
  const statement *first = NULL;
  for (size_t i = 0; i < source->count; i++) {
    const statement *line = &source->statements[i];
    if (!is(line, "chip")) continue;
    lc747_part this_part = 0;
    if (line->count != 2) return fault_input(why, line->file, line->line, "expected: chip NAME");
    if (!part_named(line->words[1], &this_part, why))
      return fault_locate(why, line->file, line->line);
    if (first && this_part != *part)
      return fault_input(why, line->file, line->line, "a run has one chip, and %s:%u chose the %s",
                         first->file, first->line, lc747_describe_part(*part)->name);
    if (!first) first = line;
    *part = this_part;
  }
  *named = first != NULL;
  return true;
}

size_t script_preamble(const script_source *source) {
  size_t count = 0;
  while (count < source->count &&
         (is(&source->statements[count], "chip") || is(&source->statements[count], "pin")))
    count++;
  return count;
}

void script_plan(script *self, double seconds) {
  if (!self->bench) self->seconds += seconds * self->repeats;
}

static void tally(script_tally *played, const statement *line) {
  if (is(line, "expect"))
    played->expects++;
  else if (is(line, "replay"))
    played->replays++;
  else if (!is(line, "chip"))
    played->others++;
}

static bool run_statement(script *self, const statement *line, fault *why) {
  size_t kind = 0;
  if (!WORD_LOOKUP(line->words[0], "statement", kinds, &kind, why)) return false;
  if (is(line, "end")) return fault_input(why, NULL, 0, "`end` has no `repeat`");
  script_plan(self, LEAST_STATEMENT_S);
  if (self->bench) tally(&self->played, line);
  if (kinds[kind].run && !kinds[kind].run(self, line, why)) return false;
  if (self->seconds <= SCRIPT_MOST_HOURS * 3600.0) return true;
  return fault_input(why, NULL, 0, "the run would be longer than the limit of %d hours of video",
                     SCRIPT_MOST_HOURS);
}

// The index of the `end` that closes the `repeat` at `first`, which is in the same file.
static bool find_end(const script_source *source, size_t first, size_t *end, fault *why) {
  const statement *repeat = &source->statements[first];
  unsigned depth = 0;
  for (*end = first; *end < source->count; ++*end) {
    const statement *line = &source->statements[*end];
    if (is(line, "repeat") && ++depth > SCRIPT_MOST_NESTING)
      return fault_input(why, line->file, line->line, "`repeat` is nested more than %d deep",
                         SCRIPT_MOST_NESTING);
    if (!is(line, "end")) continue;
    if (line->count != 1) return fault_input(why, line->file, line->line, "expected: end");
    if (--depth == 0 && line->file == repeat->file) return true;
    if (depth == 0) break;
  }
  return fault_input(why, repeat->file, repeat->line, "`repeat` has no `end` in this file");
}

static bool repeat(script *self, const script_source *source, size_t first, size_t end,
                   fault *why) {
  const statement *line = &source->statements[first];
  uint64_t times = 0;
  if (line->count != 2) return fault_input(why, line->file, line->line, "expected: repeat COUNT");
  if (!word_number(line->words[1], "the count", MOST_REPEATS, &times, why))
    return fault_locate(why, line->file, line->line);
  const double outer = self->repeats;
  self->repeats *= (double)times;
  if (!self->bench) times = 1;
  if (first + 1 == end) times = 0;
  for (; times; times--)
    if (!script_play(self, source, first + 1, end, why)) return false;
  self->repeats = outer;
  return true;
}

bool script_play(script *self, const script_source *source, size_t first, size_t end, fault *why) {
  for (size_t i = first; i < end; i++) {
    const statement *line = &source->statements[i];
    if (is(line, "repeat")) {
      size_t last = 0;
      if (!find_end(source, i, &last, why) || !repeat(self, source, i, last, why)) return false;
      i = last;
    } else if (!run_statement(self, line, why)) {
      return fault_locate(why, line->file, line->line);
    }
  }
  return true;
}

bool script_check(script *self, const script_source *source, fault *why) {
  const bool lines625 = self->lines625;
  self->repeats = 1;
  script_default_timing(self);
  const bool good = script_play(self, source, 0, source->count, why);
  script_default_timing(self);
  self->lines625 = lines625;
  return good;
}
