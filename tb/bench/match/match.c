// SPDX-License-Identifier: MIT
// Compares a design's outputs with the model's.
#include "tb/bench/match/match.h"

#include <stdlib.h>

#include "sim/base/memory.h"

enum { LAG = MATCH_WINDOW + MATCH_MOST_LATENCY, LIT = LC747_OUT_CHARACTER | LC747_OUT_BORDER };

// By dot, cvout counts only at flat levels: no other design shares our subcarrier's phase.
static pin_word comparable(const match_rules *rules, pin_word model) {
  const unsigned level = lc747_output_value((uint32_t)model, LC747_OUT_LEVEL);
  const bool flat =
      level != LC747_LEVEL_VIDEO && level != LC747_LEVEL_BURST && level != LC747_LEVEL_BACKGROUND;
  return rules->by_dot && !flat ? rules->compared & ~CVOUT_BITS : rules->compared;
}

// An output that changes within a dot, as sync does, has no value for that dot.
static void sample_dot(match *self, uint64_t first, uint64_t end) {
  static const pin_word wide[] = {CVOUT_BITS, LC747_OUT_LEVEL, LC747_OUT_CHABLK};
  pin_word changing = match_at(self, first)->model ^ match_at(self, end - 1)->model;
  for (size_t i = 0; i < COUNT_OF(wide); i++)
    if (changing & wide[i]) changing |= wide[i];
  match_tick *middle = &self->ring[(first + end) / 2 % MATCH_KEPT];
  middle->sampled = comparable(&self->rules, middle->model) & ~changing;
}

void match_feed(match *self, pin_word model, pin_word design, unsigned marks) {
  const match_rules *rules = &self->rules;
  const uint64_t tick = self->fed++;
  self->ring[tick % MATCH_KEPT] =
      (match_tick){model, design, rules->by_dot ? 0 : rules->compared, (uint8_t)marks};
  if (!rules->by_dot || !(marks & MARK_DOT)) return;
  if (tick > self->dot_start && tick - self->dot_start < MATCH_WINDOW)
    sample_dot(self, self->dot_start, tick);
  self->dot_start = tick;
}

static int shift_of(const match *self, uint64_t tick) {
  const unsigned marks = match_at(self, tick)->marks;
  return self->shifts[!!(marks & MARK_LINES625)][!!(marks & MARK_FIELD2)];
}

int match_offset(const match *self, uint64_t tick) {
  return self->rules.latency + shift_of(self, tick);
}

static pin_word not_waived(const match *self, uint64_t tick) {
  const unsigned marks = match_at(self, tick)->marks;
  if (marks & MARK_WAIVED) return 0;
  return marks & MARK_CHARACTER_ONLY ? LC747_OUT_CHARACTER : ~(pin_word)0;
}

// The design's side of one of the model's ticks; NULL if the two are not to be compared.
static const match_tick *partner(const match *self, uint64_t tick, int latency) {
  // Before tick 0, it wraps.
  const uint64_t late = tick + (uint64_t)(int64_t)(latency + shift_of(self, tick));
  if (tick >= self->fed || late >= self->fed) return NULL;
  const match_tick *other = match_at(self, late);
  return (match_at(self, tick)->marks | other->marks) & MARK_SKIP ? NULL : other;
}

pin_word match_judged(const match *self, uint64_t tick) {
  if (!partner(self, tick, self->rules.latency)) return 0;
  return match_at(self, tick)->sampled & not_waived(self, tick);
}

static pin_word difference(const match *self, uint64_t tick, int latency) {
  const match_tick *other = partner(self, tick, latency);
  return other ? (other->design ^ match_at(self, tick)->model) & not_waived(self, tick) : 0;
}

pin_word match_differing(const match *self, uint64_t tick) {
  return difference(self, tick, self->rules.latency) & match_at(self, tick)->sampled;
}

// Every tick counts here, even by dot: that puts the samples in the middle of the design's dots.
static unsigned ticks_differing(const match *self, uint64_t first, int latency) {
  unsigned count = 0;
  for (uint64_t tick = first; tick < first + MATCH_WINDOW; tick++)
    count += (difference(self, tick, latency) &
              comparable(&self->rules, match_at(self, tick)->model)) != 0;
  return count;
}

static void fit(match *self) {
  const uint64_t margin = 2 * (uint64_t)self->rules.fit_range;
  const uint64_t first = self->next > margin ? self->next - margin : 0;
  unsigned fewest = MATCH_WINDOW + 1;
  for (int i = 0; i <= 2 * self->rules.fit_range; i++) {
    const unsigned count = ticks_differing(self, first, match_outwards(i));
    if (count >= fewest) continue;
    fewest = count;
    self->rules.latency = match_outwards(i);
  }
  self->fitted = true;
}

// Until either side first moves, every latency gives the same verdict. It is fitted then, and never
// again, so that a later shift is a mismatch.
static bool fit_is_due(const match *self) {
  if (self->fitted || !self->rules.fit_range) return false;
  const pin_word model = match_at(self, self->next)->model;
  return match_differing(self, self->next) ||
         (match_judged(self, self->next) & ((model & self->zeros) | (~model & self->ones)));
}

uint64_t match_ripe(const match *self) {
  int lag = LAG;
  for (size_t i = 0; i < 4; i++)
    if (self->shifts[i / 2][i % 2] + MATCH_WINDOW > lag)
      lag = self->shifts[i / 2][i % 2] + MATCH_WINDOW;
  return self->fed > (uint64_t)lag ? self->fed - (uint64_t)lag : 0;
}

static void choose_character(match *self, match_tick *now) {
  const match_tick *other = partner(self, self->next, self->rules.latency);
  const bool right = self->choose(self->context, self->next, other->design & LC747_OUT_CHARACTER);
  now->model = (now->model & ~(pin_word)LC747_OUT_CHARACTER) | (right ? LC747_OUT_CHARACTER : 0);
}

bool match_judge(match *self, bool over) {
  const uint64_t end = over ? self->fed : match_ripe(self);
  for (; !self->mismatched && self->next < end; self->next++) {
    match_tick *now = &self->ring[self->next % MATCH_KEPT];
    if (!now->sampled) continue;
    if (fit_is_due(self)) fit(self);
    const pin_word judged = match_judged(self, self->next);
    if (!judged) {
      self->skipped++;
      continue;
    }
    if (now->marks & MARK_EITHER && judged & LC747_OUT_CHARACTER) choose_character(self, now);
    self->compared++;
    self->lit += (now->model & LIT & not_waived(self, self->next)) != 0;
    self->ones |= now->model & judged;
    self->zeros |= ~now->model & judged;
    self->mismatched = match_differing(self, self->next) != 0;
    if (self->mismatched) break;
    if (now->model & judged & LC747_OUT_CHARACTER) self->last_agreed = self->next;
  }
  return !self->mismatched;
}

// A latency that only lines up stretches in which nothing happens is no explanation.
static bool explains(const match *self, int latency) {
  pin_word ones = 0, zeros = 0;
  if (!partner(self, self->next, latency)) return false;
  for (uint64_t tick = self->next; tick < self->next + MATCH_WINDOW; tick++) {
    const match_tick *now = match_at(self, tick);
    if (!now->sampled || !partner(self, tick, latency)) continue;
    if (difference(self, tick, latency) & now->sampled) return false;
    ones |= now->model & now->sampled;
    zeros |= ~now->model & now->sampled;
  }
  return ones & zeros & match_differing(self, self->next);
}

bool match_other_latency(const match *self, int *latency) {
  for (int i = 0; i <= 2 * MATCH_MOST_LATENCY; i++) {
    const int nearest = match_outwards(i);
    if (!explains(self, nearest)) continue;
    // By dot, several in a row will do. The middle one leaves most room.
    const int step = nearest < 0 ? -1 : 1;
    int farthest = nearest;
    while (abs(farthest) < MATCH_MOST_LATENCY && explains(self, farthest + step)) farthest += step;
    *latency = (nearest + farthest) / 2;
    return true;
  }
  return false;
}
