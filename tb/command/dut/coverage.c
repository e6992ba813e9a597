// SPDX-License-Identifier: MIT
#include "tb/command/dut/coverage.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "tb/bench/match/outputs.h"

enum { INDENT = 15, WIDTH = 100, POSITIONS = 64 };

void coverage_see(coverage *self, const dot_fact *dot, pin_word judged) {
  unsigned shows = judged & LC747_OUT_BORDER ? dot->shows & SHOWS(BORDER) : 0;
  if (judged & ~(pin_word)LC747_OUT_BORDER) shows |= dot->shows & ~SHOWS(BORDER);
  for (unsigned rest = shows; rest; rest &= rest - 1) self->dots[__builtin_ctz(rest)]++;
  if (judged) self->rested_on |= dot->whole | RESTS_IF(dot->blinking, BLINK_PHASE);
  if (judged & ~(pin_word)LC747_OUT_CHARACTER) self->rested_on |= dot->outline;
  if (dot->row < 0 || !(shows & SHOWS(TEXT))) return;
  self->codes[dot->row][dot->column][dot->code / 64] |= (uint64_t)1 << dot->code % 64;
  self->vp |= (uint64_t)1 << dot->vp;
  self->hp |= (uint64_t)1 << dot->hp;
}

void coverage_add(coverage *self, const coverage *more) {
  self->compared += more->compared;
  self->lit += more->lit;
  self->skipped += more->skipped;
  self->rested_on |= more->rested_on;
  self->vp |= more->vp;
  self->hp |= more->hp;
  self->by_address += more->by_address;
  self->by_running_on += more->by_running_on;
  for (size_t i = 0; i < FEATURE_COUNT; i++) self->dots[i] += more->dots[i];
  for (size_t i = 0; i < SURVEY_MOST_FIELDS; i++) self->fields_used[i] |= more->fields_used[i];
  for (size_t half = 0; half < 2; half++) {
    self->blink_periods[half] += more->blink_periods[half];
    for (size_t row = 0; row < LC747_SCREEN_ROWS; row++)
      for (size_t column = 0; column < LEDGER_COLUMNS; column++)
        self->codes[row][column][half] |= more->codes[row][column][half];
  }
}

// Prints a labelled line, broken at spaces, unless the text is empty. Frees the text.
static void print_entry(const char *label, char *text, FILE *out) {
  for (const char *rest = text; *rest; label = "") {
    int length = (int)strlen(rest);
    if (length > WIDTH - INDENT)
      length = (int)((const char *)memrchr(rest, ' ', WIDTH - INDENT + 1) - rest);
    fprintf(out, "  %-*s%.*s\n", INDENT - 2, label, length, rest);
    rest += length + (rest[length] == ' ');
  }
  free(text);
}

static void add_name(char **names, const char *name) {
  char *longer = memory_printf("%s%s%s", *names, **names ? ", " : "", name);
  free(*names);
  *names = longer;
}

int coverage_pairs(const coverage *self) {
  int pairs = 0;
  for (size_t row = 0; row < LC747_SCREEN_ROWS; row++)
    for (size_t column = 0; column < LEDGER_COLUMNS; column++)
      pairs += __builtin_popcountll(self->codes[row][column][0]) +
               __builtin_popcountll(self->codes[row][column][1]);
  return pairs;
}

static char *describe_text(const coverage *self, const lc747_part_info *part) {
  return memory_printf("%d of %d pairs of code and cell; %" PRIu64 " writes by address, %" PRIu64
                       " running on",
                       coverage_pairs(self), part->glyphs * part->rows * part->columns,
                       self->by_address, self->by_running_on);
}

static char *describe(const coverage *self, const lc747_part_info *part, feature which,
                      premises waived) {
  static const char *const places[FEATURE_COUNT] = {
      [FEATURE_SIZE] = "in enlarged rows",     [FEATURE_BORDER] = "beside a glyph",
      [FEATURE_REVERSE] = "in reversed cells", [FEATURE_BLINK] = "that blink",
      [FEATURE_ERASE] = "in erased cells",     [FEATURE_RESET] = "after a reset",
      [FEATURE_PAL] = "of text on 625 lines",  [FEATURE_ROWS] = "in the rows that DISLIN hides"};
  if (which == FEATURE_TEXT) return describe_text(self, part);
  if (which == FEATURE_POSITION)
    return memory_printf("%d of %d values of VP, and %d of HP", __builtin_popcountll(self->vp),
                         POSITIONS, __builtin_popcountll(self->hp));
  if (which == FEATURE_BLINK && waived & RESTS_ON(BLINK_PHASE))
    return memory_printf("%" PRIu64 " dots %s; %" PRIu64 " fast and %" PRIu64 " slow periods timed",
                         self->dots[which], places[which], self->blink_periods[0],
                         self->blink_periods[1]);
  return memory_printf("%" PRIu64 " dots %s", self->dots[which], places[which]);
}

// The write address and the attributes of COMMAND1 are not settings, and an action is not stored.
static char *unused_fields(const coverage *self, lc747_part part) {
  char *names = memory_zeroed(1, 1);
  const lc747_field *field = NULL;
  for (size_t i = 0; i < SURVEY_MOST_FIELDS && (field = lc747_describe_field(part, i)); i++)
    if (!self->fields_used[i] && field->number > 1 &&
        !(field->flags & (LC747_FIELD_ALIAS | LC747_FIELD_ACTION)))
      add_name(&names, field->name);
  return names;
}

features coverage_reached(const coverage *self) {
  features reached = 0;
  for (feature each = 0; each < FEATURE_COUNT; each++)
    if (self->dots[each == FEATURE_POSITION ? FEATURE_TEXT : each])
      reached |= (features)(1U << each);
  return reached;
}

void coverage_print(const coverage *self, lc747_part part, features chosen, premises waived,
                    pin_word outputs, FILE *out) {
  const features reached = coverage_reached(self) & chosen;
  fputs("Covered:\n", out);
  for (feature each = 0; each < FEATURE_COUNT; each++)
    if (reached >> each & 1)
      print_entry(FEATURE_NAMES[each], describe(self, lc747_describe_part(part), each, waived),
                  out);
  fputs("Not covered:\n", out);
  print_entry("features", features_names(features_of(part) & ~chosen), out);
  print_entry("not reached", features_names(chosen & ~reached), out);
  const premises untried = PREMISES_DOUBTFUL & ~waived & ~self->rested_on & ~PREMISES_ORIGIN;
  print_entry("waived", premises_names(waived & premises_of(part), ", "), out);
  print_entry("never tried", premises_names(untried & premises_of(part), ", "), out);
  print_entry("outputs", outputs_names(outputs_of(part), outputs), out);
  print_entry("always 0", unused_fields(self, part), out);
  print_entry("inputs", memory_printf("faulty video, data services, and illegal traffic"), out);
}
