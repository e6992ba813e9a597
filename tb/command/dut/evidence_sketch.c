// SPDX-License-Identifier: MIT
// Draws the dots around a design's mismatch as text, the model's beside the design's.
#include "tb/command/dut/evidence.h"

enum { DOTS = 28, DOTS_BEFORE = 10, LINES = 9, LINES_BEFORE = 2 };
enum { DRAWN = LC747_OUT_CHARACTER | LC747_OUT_BORDER | LC747_OUT_BLANK | LC747_OUT_KEY };

static const uint64_t NOWHERE = UINT64_MAX;

// The nearest tick with a mark, from `tick` on in a direction of 1 or -1.
static uint64_t seek(const match *of, uint64_t tick, int direction, tick_mark mark) {
  for (; tick < of->fed && of->fed - tick <= MATCH_KEPT; tick += (uint64_t)(int64_t)direction)
    if (match_at(of, tick)->marks & mark) return tick;
  return NOWHERE;
}

static char symbol(pin_word drawn) {
  if (drawn & LC747_OUT_CHARACTER) return '#';
  if (drawn & LC747_OUT_BORDER) return '+';
  return drawn ? 'o' : '.';
}

// Dots that have no value on both sides are spaces.
static void draw_line(const match *of, uint64_t from, char *model, char *design) {
  const pin_word drawn = of->rules.compared & DRAWN;
  uint64_t first = seek(of, from, -1, MARK_DOT);
  for (size_t i = 0; i < DOTS; i++) {
    const uint64_t end = first == NOWHERE ? NOWHERE : seek(of, first + 1, 1, MARK_DOT);
    const bool failing = first <= of->next && of->next < end;
    const uint64_t tick = failing ? of->next : first + (end - first) / 2;
    const uint64_t late = tick + (uint64_t)(int64_t)match_offset(of, of->next);
    model[i] = design[i] = ' ';
    if (end != NOWHERE && late < of->fed) {
      model[i] = symbol(match_at(of, tick)->model & drawn);
      design[i] = symbol(match_at(of, late)->design & drawn);
    }
    first = end;
  }
}

// Steps back over up to `count` marks from the one at or before `tick`, and says how many it
// passed.
static int step_back(const match *of, uint64_t *tick, tick_mark mark, int count) {
  int passed = 0;
  *tick = seek(of, *tick, -1, mark);
  for (; *tick != NOWHERE && passed < count; passed++) {
    if (mark == MARK_DOT && match_at(of, *tick)->marks & MARK_LINE) break;
    const uint64_t earlier = seek(of, *tick - 1, -1, mark);
    if (earlier == NOWHERE) break;
    *tick = earlier;
  }
  return passed;
}

void evidence_sketch(const match *of, FILE *out) {
  const uint64_t own_line = seek(of, of->next, -1, MARK_LINE);
  if (own_line == NOWHERE || !(match_differing(of, of->next) & DRAWN)) return;
  uint64_t left = of->next, line = of->next;
  const int column = step_back(of, &left, MARK_DOT, DOTS_BEFORE);
  step_back(of, &line, MARK_LINE, LINES_BEFORE);
  fprintf(out, "\n    %-*s    %s\n", DOTS, "model", "design");
  fprintf(out, "    %*sv%*sv\n", column, "", DOTS + 3, "");
  for (int i = 0; i < LINES && line != NOWHERE; i++, line = seek(of, line + 1, 1, MARK_LINE)) {
    char model[DOTS], design[DOTS];
    draw_line(of, line + (left - own_line), model, design);
    const char pointer = line == own_line ? '>' : ' ';
    fprintf(out, "  %c %.*s  %c %.*s\n", pointer, DOTS, model, pointer, DOTS, design);
  }
  fputc('\n', out);
}
