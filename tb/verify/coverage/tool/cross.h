// SPDX-License-Identifier: MIT
// A cross: a bin for each combination of the values of its axes.
#ifndef TB_VERIFY_COVERAGE_TOOL_CROSS_H
#define TB_VERIFY_COVERAGE_TOOL_CROSS_H

#include <stdint.h>
#include <stdio.h>

enum { CROSS_MOST_AXES = 6, AXIS_MOST_LABELS = 10 };

// Its values are the numbers below `count`; or, if that is 0, its labels.
typedef struct {
  const char *name;
  unsigned count;
  const char *labels[AXIS_MOST_LABELS];
} axis;

typedef struct {
  const char *name;
  axis axes[CROSS_MOST_AXES];  // those that are not used have no name
  uint64_t *hits;              // NULL before the first
} cross;

// One value for each axis.
void cross_hit(cross *self, const unsigned *values);
// Prints a point for each bin, as report.sh reads them, and frees the counts.
void cross_finish(cross *self, const char *chip, FILE *out);

#endif
