// SPDX-License-Identifier: MIT
// Small numeric tools: robust means, interpolation and least squares.
#ifndef TB_COMMAND_COMPARE_NUMBERS_H
#define TB_COMMAND_COMPARE_NUMBERS_H

#include <complex.h>
#include <stdbool.h>
#include <stddef.h>

// Each sorts the values, and gives NAN if there are none.
double quantile(float *values, size_t count, double share);
double middle_half_mean(float *values, size_t count);

// The mean of samples `from` up to `to`.
double mean_between(const float *samples, int from, int to);

// The signal between its samples, by a cubic through four of them.
static inline float value_at(const float *samples, double at) {
  const ptrdiff_t whole = (ptrdiff_t)at;
  const float *y = samples + whole - 1;
  const float t = (float)(at - (double)whole);
  return y[1] +
         0.5F * t *
             (y[2] - y[0] +
              t * (2 * y[0] - 5 * y[1] + 4 * y[2] - y[3] + t * (3 * (y[1] - y[2]) + y[3] - y[0])));
}

// When a signal steps from one level to another near `guess`, from the area under it: noise and the
// shape of the edge hardly move that. It reads up to EDGE_REACH samples on either side.
double edge_time(const float *samples, double guess, double from_level, double to_level);
enum { EDGE_REACH = 48 };

enum { MOST_UNKNOWNS = 32 };

// Start with zeros and a count.
typedef struct {
  int count;
  double matrix[MOST_UNKNOWNS][MOST_UNKNOWNS], right[MOST_UNKNOWNS];
} least_squares;

void least_squares_add(least_squares *self, const float *terms, double value, double weight);
// An unknown that the data says little about comes out near 0. It uses `self` up.
void least_squares_solve(least_squares *self, double *unknowns);

// A level with a sine on it: mid + Re(swing * carrier).
typedef struct {
  double mid;
  double complex swing;
} tone;

// `fit` has three unknowns.
void tone_add(least_squares *fit, double complex carrier, double value, double weight);
tone tone_solve(least_squares *fit);

#endif
