// SPDX-License-Identifier: MIT
// Medians, and local regression with a cross-validated span.
#include "sim/tv/series.h"

#include <assert.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>

enum { NEIGHBOURS = 3, SHORTEST_SPAN = 1, LONGEST_SPAN = 128 };

double tv_series_median(const double *values, int count) {
  assert(count <= SERIES_MAX);
  double sorted[SERIES_MAX];
  int kept = 0;
  for (int i = 0; i < count; i++) {
    if (isnan(values[i])) continue;
    int at = kept++;
    for (; at > 0 && sorted[at - 1] > values[i]; at--) sorted[at] = sorted[at - 1];
    sorted[at] = values[i];
  }
  return kept ? sorted[kept / 2] : NAN;
}

typedef struct {
  int count;
  double value[SERIES_MAX];  // NAN if missing or wild
  double guide[SERIES_MAX];  // the median of the neighbours; never NAN
  int stretch[SERIES_MAX];   // rises by one at each step
} series;

typedef struct {
  double value;
  double slope;
} fitted;

double tv_series_median_around(const double *values, int count, int at, int reach) {
  const int first = at < reach ? 0 : at - reach;
  const int end = at + reach < count ? at + reach + 1 : count;
  return tv_series_median(values + first, end - first);
}

// The guide allows for the local trend, or a ramp would look like a row of steps.
static void sift(series *s, const double *values, double jump) {
  double rises[SERIES_MAX];
  double trend[SERIES_MAX];
  double level[SERIES_MAX];  // the values less the trend
  for (int i = 0; i < s->count; i++) rises[i] = i ? values[i] - values[i - 1] : NAN;
  for (int i = 0; i < s->count; i++) {
    const double rise = tv_series_median_around(rises, s->count, i, 4 * NEIGHBOURS);
    trend[i] = i ? trend[i - 1] + (isnan(rise) ? 0 : rise) : 0;
    level[i] = values[i] - trend[i];
  }
  double before = 0;
  for (int i = 0; i < s->count; i++) {
    double middle = NAN;
    for (int reach = NEIGHBOURS; isnan(middle); reach *= 2)
      middle = tv_series_median_around(level, s->count, i, reach);
    s->guide[i] = middle + trend[i];
    s->value[i] = fabs(level[i] - middle) <= jump ? values[i] : NAN;
    s->stretch[i] = i ? s->stretch[i - 1] + (fabs(middle - before) > jump) : 0;
    before = middle;
  }
}

// NAN if fewer than two values are within `span`.
static fitted fit_within(const series *s, int at, int span, bool with_own) {
  double w = 0, wx = 0, wxx = 0, wy = 0, wxy = 0;
  const int end = at + span < s->count ? at + span + 1 : s->count;
  for (int i = at < span ? 0 : at - span; i < end; i++) {
    if (isnan(s->value[i]) || s->stretch[i] != s->stretch[at] || (i == at && !with_own)) continue;
    const double x = i - at;
    const double y = s->value[i] - s->guide[at];
    const double weight = span + 1 - fabs(x);
    w += weight;
    wx += weight * x;
    wxx += weight * x * x;
    wy += weight * y;
    wxy += weight * x * y;
  }
  const double determinant = w * wxx - wx * wx;
  if (determinant < 0.5) return (fitted){NAN, 0};
  return (fitted){s->guide[at] + (wxx * wy - wx * wxy) / determinant,
                  (w * wxy - wx * wy) / determinant};
}

static fitted fit(const series *s, int at, int span, bool with_own) {
  for (; span <= LONGEST_SPAN; span *= 2) {
    const fitted line = fit_within(s, at, span, with_own);
    if (!isnan(line.value)) return line;
  }
  return (fitted){s->guide[at], 0};
}

static int best_span(const series *s) {
  int best = SHORTEST_SPAN;
  double least = INFINITY;
  for (int span = SHORTEST_SPAN; span <= LONGEST_SPAN; span *= 2) {
    double error = 0;
    for (int i = 0; i < s->count; i++)
      if (!isnan(s->value[i])) error += fabs(fit(s, i, span, false).value - s->value[i]);
    if (error >= least) continue;
    least = error;
    best = span;
  }
  return best;
}

void tv_series_smooth(double *values, double *slopes, int count, double jump) {
  if (isnan(tv_series_median(values, count))) return;
  series s = {.count = count};
  sift(&s, values, jump);
  const int span = best_span(&s);
  for (int i = 0; i < count; i++) {
    const fitted line = fit(&s, i, span, true);
    values[i] = line.value;
    if (slopes) slopes[i] = line.slope;
  }
}
