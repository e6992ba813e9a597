// SPDX-License-Identifier: MIT
// Compares a design's outputs with the model's, by tick or by dot and with a latency. It works some
// way behind the ticks that it is given, so that it can fit the latency and show what followed.
#ifndef TB_BENCH_MATCH_MATCH_H
#define TB_BENCH_MATCH_MATCH_H

#include "c_model/lc747.h"

// All outputs of one tick: the lc747_output bits, with cvout above them.
typedef uint64_t pin_word;
enum { CVOUT_SHIFT = 32 };
#define CVOUT_BITS ((pin_word)0x3FF << CVOUT_SHIFT)

enum {
  MATCH_MOST_LATENCY = 8192,
  MATCH_MOST_SHIFT = 49152,
  MATCH_WINDOW = 16384,  // ticks over which a latency is fitted
  MATCH_KEPT = 131072,
};

typedef struct {
  pin_word compared;
  bool by_dot;
  int latency;    // the design's tick t + latency is held against the model's tick t
  int fit_range;  // if above 0, the latency is fitted within this many ticks of 0
} match_rules;

typedef enum {
  MARK_DOT = 1 << 0,   // a dot clock begins in this tick
  MARK_LINE = 1 << 1,  // so does a line
  MARK_SKIP = 1 << 2,  // the design is not judged in this tick
  // These hold for the model's side of the tick.
  MARK_FIELD2 = 1 << 3,
  MARK_LINES625 = 1 << 4,
  MARK_WAIVED = 1 << 5,          // no output is judged
  MARK_CHARACTER_ONLY = 1 << 6,  // no other output is
  MARK_EITHER = 1 << 7,          // `choose` says what `character` must be
} tick_mark;

typedef struct {
  pin_word model, design;
  pin_word sampled;  // the model's bits that are due to be compared in this tick
  uint8_t marks;     // tick_mark bits
} match_tick;

// Start with zeros and the rules. Counts are of ticks or of dots, as the rules say.
typedef struct {
  match_rules rules;  // `latency` changes once, if it is fitted
  // More ticks of latency, by the standard (625 lines) and the field (the second). They may be
  // from -MATCH_MOST_SHIFT / 2 to MATCH_MOST_SHIFT.
  int shifts[2][2];
  // For a tick with MARK_EITHER: is told the design's `character`, and returns the right one.
  bool (*choose)(void *context, uint64_t tick, bool shown);
  void *context;
  bool fitted;
  uint64_t fed;   // ticks taken
  uint64_t next;  // the next of the model's ticks to be judged; after a mismatch, that one
  bool mismatched;
  uint64_t compared, lit, skipped;
  pin_word ones, zeros;  // the bits that the model has shown at each level, when compared
  uint64_t last_agreed;  // the last tick in which `character` was compared and lit on both sides
  uint64_t dot_start;
  match_tick ring[MATCH_KEPT];
} match;

// One of the last MATCH_KEPT ticks.
static inline const match_tick *match_at(const match *self, uint64_t tick) {
  return &self->ring[tick % MATCH_KEPT];
}

// The order in which offsets are tried: 0, 1, -1, 2, -2 and so on.
static inline int match_outwards(int index) {
  return index % 2 ? (index + 1) / 2 : -index / 2;
}

// Takes the next tick. Call match_judge() at least once in every MATCH_WINDOW ticks.
void match_feed(match *self, pin_word model, pin_word design, unsigned marks);
// Judges the ticks that are far enough behind, or all if the run is `over`. False at a mismatch.
bool match_judge(match *self, bool over);

// The first tick that is not yet far enough behind.
uint64_t match_ripe(const match *self);
// How many ticks after one of the model's the design's side of it comes.
int match_offset(const match *self, uint64_t tick);
// The bits that are judged in one of the model's ticks, and those of them that differ.
pin_word match_judged(const match *self, uint64_t tick);
pin_word match_differing(const match *self, uint64_t tick);
// After a mismatch: whether another latency would have matched the ticks from there on.
bool match_other_latency(const match *self, int *latency);

#endif
