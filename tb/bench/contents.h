// SPDX-License-Identifier: MIT
// What VRAM and the registers hold, in each engine that runs.
#ifndef TB_BENCH_CONTENTS_H
#define TB_BENCH_CONTENTS_H

#include "tb/bench/bench.h"

typedef struct {
  const bench *bench;
  engine_contents rtl;
} contents;

// If only one engine runs, both values are its own.
typedef struct {
  unsigned model, rtl;
} held;

typedef struct {
  held code, attributes;
} held_cell;

// False if an engine runs that cannot be looked into. `asker` names what would look: "--screen".
bool contents_are_open(const bench *of, const char *asker, fault *why);
// As they are after the last tick. They are valid until the next.
bool contents_read(contents *self, const bench *of, const char *asker, fault *why);

held_cell contents_cell(const contents *self, unsigned row, unsigned column);
held contents_field(const contents *self, const lc747_field *field);
// Fails at the first cell or field in which the RTL and the model differ.
bool contents_agree(const contents *self, fault *why);

// The one text if they are the same, or else "A in the RTL and B in the model". Returns `text`.
enum { HELD_TEXT_SIZE = 160 };
const char *held_text(const char *in_model, const char *in_rtl, char text[HELD_TEXT_SIZE]);
// The same for numbers.
const char *held_number_text(held value, char text[HELD_TEXT_SIZE]);

static inline bool held_is(held value, unsigned wanted) {
  return value.model == wanted && value.rtl == wanted;
}

#endif
