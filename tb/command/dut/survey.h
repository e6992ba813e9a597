// SPDX-License-Identifier: MIT
// Says of each of the model's dots where it is, what it shows, and on which assumptions it rests.
#ifndef TB_COMMAND_DUT_SURVEY_H
#define TB_COMMAND_DUT_SURVEY_H

#include "tb/bench/match/dot_grid.h"
#include "tb/bench/match/match.h"
#include "tb/command/dut/features.h"
#include "tb/command/dut/ledger.h"

typedef enum { DOT_STEADY, DOT_LIT_FIRST, DOT_LIT_SECOND } dot_blinking;  // in which half

typedef struct {
  uint64_t tick;      // its first
  uint32_t field;     // counted from power-on
  uint32_t settings;  // as in the ledger
  premises whole;     // every output rests on these
  premises outline;   // and every one but `character` on these too
  uint16_t line, number;
  features shows;
  int8_t row, column;  // -1 unless it is the middle dot of a cell that is on show
  uint8_t code;
  uint8_t vp, hp;
  uint8_t blinking;  // a dot_blinking
  bool slow_blink;
} dot_fact;

enum { SURVEY_KEPT = MATCH_KEPT / 2 + 1024, SURVEY_MOST_FIELDS = 256 };

// What holds along the present line.
typedef struct {
  dot_fact fact;  // of every dot
  uint8_t marks;
  int row, glyph_y;  // `row` is -1 outside the text
  bool near_text, in_hidden_row, clipped, inside;
  int64_t step;
  int column;  // of the cell that the rest describes; -1 for none
  uint8_t code, attributes;
  unsigned around[3];  // its glyph's lines above, here and below, with a dark dot at each end
} survey_line;

typedef struct {
  const bench *bench;
  const match *match;
  const lc747_part_info *part;
  premises waived;
  dot_grid grid;
  ledger ledger;
  lc747_screen *screen;  // as the registers were when `drawn` was the ledger's `settings`
  uint64_t drawn;
  bool fields_used[SURVEY_MOST_FIELDS];  // register fields that were not 0 in a screen

  uint32_t field;
  uint64_t field_start, locked_since;  // ticks
  int64_t x, origin, widest;
  uint8_t marks;  // of the present dot
  survey_line line;
  uint64_t count;
  dot_fact ring[SURVEY_KEPT];
} survey;

// Call before tick 0, on zeroed memory that stays in place. `beside` tells where the design is.
bool survey_attach(survey *self, bench *to, const match *beside, premises waived, fault *why);
// Gives the tick_mark bits of each of the next ticks.
void survey_mark(survey *self, const stretch *ticks, uint8_t *marks);
// One of the last SURVEY_KEPT dots.
static inline const dot_fact *survey_dot(const survey *self, uint64_t index) {
  return &self->ring[index % SURVEY_KEPT];
}
// The dot that holds one of the last MATCH_KEPT ticks.
const dot_fact *survey_dot_at(const survey *self, uint64_t tick);
void survey_close(survey *self);

#endif
