// SPDX-License-Identifier: MIT
#include "tb/command/compare/numbers.h"

#include <math.h>
#include <stdlib.h>

static int ascending(const void *a, const void *b) {
  const float difference = *(const float *)a - *(const float *)b;
  return (difference > 0) - (difference < 0);
}

double quantile(float *values, size_t count, double share) {
  if (!count) return NAN;
  qsort(values, count, sizeof *values, ascending);
  return values[(size_t)(share * (double)(count - 1) + 0.5)];
}

double middle_half_mean(float *values, size_t count) {
  if (isnan(quantile(values, count, 0))) return NAN;
  return mean_between(values, (int)(count / 4), (int)(count - count / 4));
}

double mean_between(const float *samples, int from, int to) {
  double sum = 0;
  for (int i = from; i < to; i++) sum += samples[i];
  return sum / (to - from);
}

double edge_time(const float *samples, double guess, double from_level, double to_level) {
  enum { HALF = 9, WIDTH = 2 * HALF + 1, PASSES = 3 };
  for (int pass = 0; pass < PASSES; pass++) {
    const long first = lround(guess) - HALF;
    const double before =
        (mean_between(samples + first, 0, WIDTH) - to_level) / (from_level - to_level);
    guess = (double)first - 0.5 + WIDTH * fmin(fmax(before, 0), 1);
  }
  return guess;
}

void least_squares_add(least_squares *self, const float *terms, double value, double weight) {
  for (int i = 0; i < self->count; i++) {
    const double term = weight * terms[i];
    if (term == 0) continue;
    self->right[i] += term * value;
    for (int j = 0; j <= i; j++) self->matrix[i][j] += term * terms[j];
  }
}

// Cholesky's method on the lower triangle, with a slight ridge.
void least_squares_solve(least_squares *self, double *unknowns) {
  double(*lower)[MOST_UNKNOWNS] = self->matrix;
  for (int i = 0; i < self->count; i++) {
    lower[i][i] = lower[i][i] * (1 + 1e-6) + 1e-6;
    unknowns[i] = self->right[i];
    for (int j = 0; j <= i; j++) {
      for (int k = 0; k < j; k++) lower[i][j] -= lower[i][k] * lower[j][k];
      lower[i][j] = j < i ? lower[i][j] / lower[j][j] : sqrt(fmax(lower[i][i], 1e-12));
      if (j < i) unknowns[i] -= lower[i][j] * unknowns[j];
    }
    unknowns[i] /= lower[i][i];
  }
  for (int i = self->count; i--;) {
    for (int j = i + 1; j < self->count; j++) unknowns[i] -= lower[j][i] * unknowns[j];
    unknowns[i] /= lower[i][i];
  }
}

void tone_add(least_squares *fit, double complex carrier, double value, double weight) {
  const float terms[MOST_UNKNOWNS] = {1, (float)creal(carrier), (float)-cimag(carrier)};
  least_squares_add(fit, terms, value, weight);
}

tone tone_solve(least_squares *fit) {
  double found[MOST_UNKNOWNS] = {0};
  least_squares_solve(fit, found);
  return (tone){found[0], found[1] + found[2] * I};
}
