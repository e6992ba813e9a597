// SPDX-License-Identifier: MIT
// Delta debugging. A failure often needs its exact timing, so a run of statements that cannot be
// dropped is also tried as one wait of the same length.
#include "tb/command/regress/shrink.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/memory.h"
#include "tb/bench/progress.h"
#include "tb/command/regress/trim.h"

// What an attempt costs before its first tick, in ticks.
enum { OPENING_COST = 20000 };

typedef struct {
  trial_player *play;
  void *context;
  trial *best;
  trial_outcome outcome;  // the best's
  uint64_t budget, spent;
  fault *why;
} shrinker;

static void copy_statements(trial *to, const trial *from, size_t first, size_t end) {
  for (size_t i = first; i < end; i++)
    source_append_words(&to->source, from->source.statements[i]->words,
                        from->source.statements[i]->count);
}

static bool fails_alike(const trial_outcome *best, const trial_outcome *now) {
  if (!best->ends) return *now->kind;
  return strcmp(best->kind, now->kind) == 0 && !(now->flaws & ~best->flaws);
}

// Plays the trial, and frees it. If it fails in the same way, it is the best, up to the failing
// statement.
static bool attempt(shrinker *self, trial *candidate) {
  trial_outcome outcome = {.ends = memory_zeroed(candidate->source.count + 1, sizeof(uint64_t))};
  fault why;
  self->play(self->context, candidate, &outcome, &why);
  self->spent += outcome.ticks + OPENING_COST;
  if (!progress_go_on(&why)) self->budget = 0;
  const bool same = fails_alike(&self->outcome, &outcome);
  if (same) {
    source_free(&self->best->source);
    copy_statements(self->best, candidate, 0, outcome.statements);
    if (!candidate->font) free(self->best->font);
    self->best->font = candidate->font;
    *self->why = why;
  }
  free(same ? self->outcome.ends : outcome.ends);
  if (same) self->outcome = outcome;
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
  return self->outcome.ends[end - 1] - (first ? self->outcome.ends[first - 1] : 0);
}

static bool is_wait(const shrinker *self, size_t index) {
  return strcasecmp(self->best->source.statements[index]->words, "wait") == 0;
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

// Where the statements that lead up to the last pause begin.
static size_t last_stretch(const shrinker *self) {
  size_t index = self->best->source.count;
  while (index && is_wait(self, index - 1)) index--;
  while (index && !is_wait(self, index - 1)) index--;
  return index;
}

// A head start, as what came earlier seldom matters: drops all of it that has one keyword.
static void drop_earlier(shrinker *self, const char *keyword) {
  const script_source *source = &self->best->source;
  const size_t end = last_stretch(self);
  trial candidate = *self->best;
  candidate.source = (script_source){0};
  for (size_t i = 0; i < source->count; i++)
    if (i >= end || strcasecmp(source->statements[i]->words, keyword) != 0)
      copy_statements(&candidate, self->best, i, i + 1);
  if (candidate.source.count < source->count && self->spent < self->budget)
    attempt(self, &candidate);
  else
    source_free(&candidate.source);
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

static bool try_trim(shrinker *self, size_t index, size_t first, size_t count) {
  if (self->spent >= self->budget) return false;
  trial candidate = *self->best;
  candidate.source = (script_source){0};
  copy_statements(&candidate, self->best, 0, index);
  if (!trim_append(&candidate.source, self->best, index, first, count)) {
    source_free(&candidate.source);
    return false;
  }
  copy_statements(&candidate, self->best, index + 1, self->best->source.count);
  return attempt(self, &candidate);
}

// Drops items from inside statements: halves at first, and single ones at last.
static bool trim_statements(shrinker *self) {
  bool shorter = false;
  for (size_t index = 0; index < self->best->source.count; index++)
    shorter |= try_trim(self, index, 0, 0);
  for (size_t index = 0; index < self->best->source.count; index++)
    for (size_t size = trim_items(self->best, index); size > 1;) {
      size = (size + 1) / 2;
      for (size_t first = 0; first < trim_items(self->best, index);) {
        if (try_trim(self, index, first, size))
          shorter = true;
        else
          first += size;
      }
    }
  return shorter;
}

static void drop_font(shrinker *self) {
  if (!self->best->font || self->spent >= self->budget) return;
  trial candidate = edited(self, 0, 0, 0);
  candidate.font = NULL;
  attempt(self, &candidate);
}

bool shrink(trial *failing, trial_player *play, void *context, uint64_t budget, fault *why) {
  shrinker self = {.play = play, .context = context, .best = failing, .budget = budget, .why = why};
  trial whole = edited(&self, 0, 0, 0);
  if (!attempt(&self, &whole)) return fault_failed(why, NULL, 0, "the failure did not repeat");
  static const char *const bulky[] = {"text", "send", "wait"};
  for (size_t i = 0; i < COUNT_OF(bulky); i++) drop_earlier(&self, bulky[i]);
  for (bool shorter = true; shorter;) {
    shorter = false;
    drop_font(&self);
    for (size_t size = failing->source.count; size > 1;) {
      size = (size + 1) / 2;
      shorter |= drop_runs(&self, size);
    }
    shorter |= shorten_waits(&self);
    shorter |= trim_statements(&self);
  }
  free(self.outcome.ends);
  return true;
}
