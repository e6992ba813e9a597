// SPDX-License-Identifier: MIT
// Delta debugging. A failure often needs its exact timing, so a run of statements that cannot be
// dropped is also tried as one wait of the same length.
#include "tb/command/regress/shrink.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"

// What an attempt costs before its first tick, in ticks.
enum { OPENING_COST = 20000 };

typedef struct {
  const trial_setup *setup;
  trial *best;
  uint64_t *ends;      // of the best's statements
  const char *broken;  // the promise that it breaks; NULL for a mismatch
  uint64_t budget, spent;
  fault *why;
} shrinker;

static void copy_statements(trial *to, const trial *from, size_t first, size_t end) {
  for (size_t i = first; i < end; i++) {
    statement line = source_statement(&from->source, i);
    char text[SCRIPT_MOST_LINE_BYTES];
    char *at = text;
    for (size_t word = 0; word < line.count; word++)
      at = stpcpy(stpcpy(at, word ? " " : ""), line.words[word]);
    statement_free(&line);
    source_append(&to->source, text);
  }
}

static bool same_promise(const char *a, const char *b) {
  return a && b ? strcmp(a, b) == 0 : a == b;
}

// Plays the trial, and frees it. If it fails in the same way, it is the best, up to the failing
// statement.
static bool attempt(shrinker *self, trial *candidate) {
  trial_outcome outcome = {.ends = memory_zeroed(candidate->source.count + 1, sizeof(uint64_t))};
  fault why;
  trial_play(candidate, self->setup, &outcome, &why);
  self->spent += outcome.ticks + OPENING_COST;
  const bool same =
      trial_failed_a_judge(&outcome) && (!self->ends || same_promise(outcome.broken, self->broken));
  if (same) {
    self->broken = outcome.broken;
    source_free(&self->best->source);
    copy_statements(self->best, candidate, 0, outcome.statements);
    if (!candidate->font) free(self->best->font);
    self->best->font = candidate->font;
    *self->why = why;
  }
  free(same ? self->ends : outcome.ends);
  if (same) self->ends = outcome.ends;
  source_free(&candidate->source);
  return same;
}

// The best, with statements `first` up to `end` replaced by a wait, which may be of 0 ticks.
static trial edited(const shrinker *self, size_t first, size_t end, uint64_t wait) {
  trial candidate = *self->best;
  candidate.source = (script_source){0};
  copy_statements(&candidate, self->best, 0, first);
  char text[64];
  snprintf(text, sizeof text, "wait %" PRIu64 "ticks", wait);
  if (wait) source_append(&candidate.source, text);
  copy_statements(&candidate, self->best, end, self->best->source.count);
  return candidate;
}

static bool try_edit(shrinker *self, size_t first, size_t end, uint64_t wait) {
  if (self->spent >= self->budget) return false;
  trial candidate = edited(self, first, end, wait);
  return attempt(self, &candidate);
}

static uint64_t length_of(const shrinker *self, size_t first, size_t end) {
  return self->ends[end - 1] - (first ? self->ends[first - 1] : 0);
}

static bool is_wait(const shrinker *self, size_t index) {
  return strcmp(self->best->source.statements[index]->words, "wait") == 0;
}

static bool drop_runs(shrinker *self, size_t size) {
  bool shorter = false;
  for (size_t first = 0, count = 0; first < (count = self->best->source.count);) {
    const size_t end = first + size < count ? first + size : count;
    const uint64_t length = length_of(self, first, end);
    if (try_edit(self, first, end, 0)) {
      shorter = true;
    } else if (length && (end - first > 1 || !is_wait(self, first)) &&
               try_edit(self, first, end, length)) {
      shorter = true;
      first++;
    } else {
      first = end;
    }
  }
  return shorter;
}

// Joins neighbouring waits, and halves each for as long as the failure stays.
static bool shorten_waits(shrinker *self) {
  bool shorter = false;
  for (size_t first = 0; first < self->best->source.count; first++) {
    size_t end = first;
    while (end < self->best->source.count && is_wait(self, end)) end++;
    if (end > first + 1) shorter |= try_edit(self, first, end, length_of(self, first, end));
    while (first < self->best->source.count && is_wait(self, first) &&
           try_edit(self, first, first + 1, length_of(self, first, first + 1) / 2))
      shorter = true;
  }
  return shorter;
}

static void drop_font(shrinker *self) {
  if (!self->best->font || self->spent >= self->budget) return;
  trial candidate = edited(self, 0, 0, 0);
  candidate.font = NULL;
  attempt(self, &candidate);
}

bool shrink(trial *failing, const trial_setup *setup, uint64_t budget, fault *why) {
  shrinker self = {.setup = setup, .best = failing, .budget = budget, .why = why};
  trial whole = edited(&self, 0, 0, 0);
  if (!attempt(&self, &whole)) return fault_failed(why, NULL, 0, "the failure did not repeat");
  for (bool shorter = true; shorter;) {
    shorter = false;
    drop_font(&self);
    for (size_t size = failing->source.count; size > 1;) {
      size = (size + 1) / 2;
      shorter |= drop_runs(&self, size);
    }
    shorter |= shorten_waits(&self);
  }
  free(self.ends);
  return true;
}
