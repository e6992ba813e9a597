// SPDX-License-Identifier: MIT
// Sets of outputs, `cvout` among them, by name.
#ifndef TB_BENCH_MATCH_OUTPUTS_H
#define TB_BENCH_MATCH_OUTPUTS_H

#include "sim/base/fault.h"
#include "tb/bench/match/match.h"

typedef struct {
  const char *name;
  pin_word bits;
} named_output;

// `cvout`, and then the digital outputs of all parts. False past the last.
bool output_at(size_t index, named_output *output);
pin_word outputs_of(lc747_part part);
unsigned output_value(pin_word word, pin_word bits);
// How many bits it takes to hold a value.
unsigned bits_to_hold(unsigned most);

// Adds those in a list such as "character,border", or "all", to `*set`.
bool outputs_parse(lc747_part part, const char *list, pin_word *set, fault *why);
// "cvout, key": the outputs with a bit in `set` and none in `except`. The caller frees it.
char *outputs_names(pin_word set, pin_word except);

#endif
