// SPDX-License-Identifier: MIT
// Finds where a design puts its text, against where the model does. No datasheet says from which
// edges of sync the lines and dots are counted.
#ifndef TB_COMMAND_DUT_ORIGIN_H
#define TB_COMMAND_DUT_ORIGIN_H

#include "tb/command/setup.h"

enum { ORIGIN_MOST_LINES = 10, ORIGIN_MOST_NS = 12000 };

typedef struct {
  const char *engine;    // the design's
  const uint16_t *font;  // as for engine_plugin
  uint64_t from;         // the design needs this many ticks to lock
  int most_lines;        // either way
  int latency, range;    // ticks: the middle of the search, and how far it goes either way
  bool with_625;
} origin_search;

typedef struct {
  bool lit;    // the design showed a dot; if not, the rest is where the search began
  bool alike;  // nearly all of the model's dots were lit there
  int latency;
  int lines[2][2];   // lower, by standard and field
  int shifts[2][2];  // the same in ticks, as in a match
} origin;

// Plays a test card on benches of its own, which have the options of `like`.
bool origin_find(const setup *like, const origin_search *search, origin *found, fault *why);

#endif
