// SPDX-License-Identifier: MIT
// The wide search for the text. Each row of cells is summed down its lines, which cancels colour
// and noise, and the model's strongest edges are slid along those sums at every dot clock.
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "tb/command/compare/placement.h"

enum { MOST_EDGES = 96, SHIFTS = 384 };  // about 7 us either way
enum { PADDED = SHIFTS + LINE_ROOM + SHIFTS };
static const double SLOWEST_HZ = 4.8e6;
static const double FASTEST_HZ = 10.4e6;

typedef struct {
  int row, x;
  float weight;
} summed_edge;

typedef struct {
  float sums[MOST_ROWS][PADDED];
  summed_edge edges[MOST_ROWS * TEXT_DOTS];
  int count;
} profile;

static int by_strength(const void *a, const void *b) {
  const summed_edge *left = a;
  const summed_edge *right = b;
  const float difference = fabsf(right->weight) - fabsf(left->weight);
  // Equals are shuffled, so that the few that are kept come from all over the screen.
  const int order = (left->x * 37 + left->row * 11) % 101 - (right->x * 37 + right->row * 11) % 101;
  return difference > 0 ? 1 : difference < 0 ? -1 : order;
}

static void sum_row(profile *self, const field_rises *field, const text_edges *edges,
                    const reference *screen, int phase, int top, int row) {
  float weights[TEXT_DOTS] = {0};
  const text_row *band = &screen->rows[row];
  for (int y = band->first; y < band->first + band->lines && y < TEXT_LINES; y++) {
    const int *first = &edges->first[phase][y];
    const int line = top + y;
    if (line < 0 || line >= FIELD_LINES || !field->known[line] || first[0] == first[1]) continue;
    for (int x = 0; x < LINE_ROOM; x++) self->sums[row][SHIFTS + x] += field->rise[line][x];
    for (int i = first[0]; i < first[1]; i++) weights[edges->list[i].x] += edges->list[i].step;
  }
  for (int x = 0; x < TEXT_DOTS; x++)
    if (weights[x] != 0) self->edges[self->count++] = (summed_edge){row, x, weights[x]};
}

static void add_scaled(float *restrict scores, const float *restrict sums, float weight) {
  for (int shift = 0; shift < SHIFTS; shift++) scores[shift] += weight * sums[shift];
}

static guess best_shift(const profile *self, double origin, double pitch) {
  float scores[SHIFTS] = {0};
  for (const summed_edge *edge = self->edges; edge < self->edges + self->count; edge++) {
    const long at = lround(origin + edge->x * pitch) + SHIFTS / 2;
    if (at + SHIFTS <= PADDED) add_scaled(scores, &self->sums[edge->row][at], edge->weight);
  }
  int best = 0;
  for (int shift = 0; shift < SHIFTS; shift++)
    if (scores[shift] > scores[best]) best = shift;
  return (guess){.origin = origin + best - SHIFTS / 2.0, .pitch = pitch, .score = scores[best]};
}

static void keep_best(guess *best, guess next) {
  for (int i = 0; i < GUESSES_PER_SEARCH; i++) {
    if (next.score <= best[i].score) continue;
    const guess displaced = best[i];
    best[i] = next;
    next = displaced;
  }
}

void search_across(const field_rises *field, const text_edges *edges, const reference *screen,
                   int phase, int top, guess best[GUESSES_PER_SEARCH]) {
  memset(best, 0, GUESSES_PER_SEARCH * sizeof *best);
  profile *self = memory_zeroed(1, sizeof *self);
  for (int row = 0; row < screen->row_count; row++)
    sum_row(self, field, edges, screen, phase, top, row);
  qsort(self->edges, (size_t)self->count, sizeof self->edges[0], by_strength);
  if (self->count > MOST_EDGES) self->count = MOST_EDGES;
  int leftmost = TEXT_DOTS;
  int rightmost = 0;
  for (int i = 0; i < self->count; i++) {
    if (self->edges[i].x < leftmost) leftmost = self->edges[i].x;
    if (self->edges[i].x > rightmost) rightmost = self->edges[i].x;
  }
  // From one pitch to the next, no edge moves more than a sample against the middle one.
  const double step = fmin(2.0 / (abs(rightmost - leftmost) + 1), 0.04);
  const double least = SAMPLE_HZ / fmax(FASTEST_HZ, 1.04 * screen->dot_hz);
  const double most = SAMPLE_HZ / fmin(SLOWEST_HZ, 0.96 * screen->dot_hz);
  guess before = {0};
  guess peak = {0};
  for (int i = 0; self->count && least + i * step < most; i++) {
    const double pitch = least + i * step;
    guess next = best_shift(self, TEXT_START + screen->left * pitch, pitch);
    next.top = top;
    next.phase = phase;
    if (peak.score >= before.score && peak.score > next.score) keep_best(best, peak);
    before = peak;
    peak = next;
  }
  free(self);
}
