// SPDX-License-Identifier: MIT
// Decides the chart's dots. A narrow band smears each dot over its neighbours, so the smear is
// learnt from a first reading, and Viterbi's algorithm then finds the likeliest dots of each line.
#include <math.h>
#include <string.h>

#include "tb/command/compare/recover.h"

enum { REACH = 2, SPAN = 2 * REACH + 1, PATTERNS = 1 << SPAN, STATES = PATTERNS / 2, PASSES = 4 };
// A dot is doubtful if the other reading is less than this many times as unlikely, as a logarithm;
// or if it fits nearly as well, whatever the noise.
static const double LEAST_LOG_ODDS = 7;
static const double LEAST_MARGIN = 0.2;

typedef struct {
  double level[PATTERNS];  // of a dot, by the pattern round it: the rightmost dot is bit 0
  double energy;           // of one dot's smear
  double variance;         // of what the levels leave unexplained
} smear;

static unsigned pattern_at(const bool *lit, int dots, int x) {
  unsigned pattern = 0;
  for (int near = x - REACH; near <= x + REACH; near++)
    pattern = pattern << 1 | (near >= 0 && near < dots && lit[near]);
  return pattern;
}

static smear learn(const chart_samples *samples, const chart_dots *dots) {
  least_squares fit = {.count = SPAN + 1};
  for (int i = 0; i < samples->lines * samples->dots; i++) {
    const unsigned pattern =
        pattern_at(dots->lit[i / samples->dots], samples->dots, i % samples->dots);
    float terms[MOST_UNKNOWNS] = {[SPAN] = 1};
    for (int bit = 0; bit < SPAN; bit++) terms[bit] = (float)(pattern >> bit & 1);
    least_squares_add(&fit, terms, samples->value[i / samples->dots][i % samples->dots], 1);
  }
  double weights[MOST_UNKNOWNS] = {0};
  least_squares_solve(&fit, weights);
  smear found = {0};
  for (int bit = 0; bit < SPAN; bit++) found.energy += weights[bit] * weights[bit];
  for (unsigned pattern = 0; pattern < PATTERNS; pattern++) {
    found.level[pattern] = weights[SPAN];
    for (int bit = 0; bit < SPAN; bit++)
      found.level[pattern] += pattern >> bit & 1 ? weights[bit] : 0;
  }
  for (int y = 0; y < samples->lines; y++)
    for (int x = 0; x < samples->dots; x++)
      found.variance +=
          pow(samples->value[y][x] - found.level[pattern_at(dots->lit[y], samples->dots, x)], 2) /
          (samples->lines * samples->dots);
  return found;
}

// A state is the last four dots. Beyond the chart's ends all is dark.
static void best_line(const smear *by, const float *values, int dots, bool *lit) {
  uint8_t from[CHART_DOTS + REACH][STATES];
  double cost[STATES];
  for (unsigned state = 0; state < STATES; state++) cost[state] = state ? INFINITY : 0;
  for (int x = 0; x < dots + REACH; x++) {
    double next[STATES];
    for (unsigned state = 0; state < STATES; state++) {
      next[state] = INFINITY;
      from[x][state] = 0;
      for (unsigned pattern = state; pattern < PATTERNS && (x < dots || state % 2 == 0);
           pattern += STATES) {
        const double error = x < REACH ? 0 : values[x - REACH] - by->level[pattern];
        if (cost[pattern >> 1] + error * error >= next[state]) continue;
        next[state] = cost[pattern >> 1] + error * error;
        from[x][state] = (uint8_t)(pattern >> 1);
      }
    }
    memcpy(cost, next, sizeof cost);
  }
  unsigned state = 0;
  for (unsigned other = 1; other < STATES; other++)
    if (cost[other] < cost[state]) state = other;
  for (int x = dots + REACH; x--; state = from[x][state])
    if (x < dots) lit[x] = state & 1;
}

// How much worse the line fits with `run` dots from `x` on read the other way.
static double cost_of_change(const smear *by, const float *values, int dots, const bool *lit, int x,
                             int run) {
  double cost = 0;
  for (int near = x < REACH ? 0 : x - REACH; near < x + run + REACH && near < dots; near++) {
    const unsigned pattern = pattern_at(lit, dots, near);
    unsigned changed = pattern;
    for (int dot = x; dot < x + run; dot++)
      if (dot >= near - REACH && dot <= near + REACH) changed ^= 1U << (near + REACH - dot);
    cost += pow(values[near] - by->level[changed], 2) - pow(values[near] - by->level[pattern], 2);
  }
  return cost;
}

void chart_decide(const chart_samples *samples, chart_dots *out) {
  const int dots = samples->dots;
  smear by = {0};
  for (int y = 0; y < samples->lines; y++)
    for (int x = 0; x < dots; x++) out->lit[y][x] = samples->value[y][x] > 0.5;
  for (int pass = 0; pass < PASSES; pass++) {
    by = learn(samples, out);
    for (int y = 0; y < samples->lines; y++) best_line(&by, samples->value[y], dots, out->lit[y]);
  }
  const double least = fmax(2 * by.variance * LEAST_LOG_ODDS, LEAST_MARGIN * by.energy);
  for (int y = 0; y < samples->lines; y++) {
    for (int x = 0; x < dots; x++) {
      out->doubtful[y][x] = false;
      for (int run = 1; run <= 3 && x + run <= dots; run++)
        out->doubtful[y][x] |=
            cost_of_change(&by, samples->value[y], dots, out->lit[y], x, run) < least;
    }
  }
}
