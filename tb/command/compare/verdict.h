// SPDX-License-Identifier: MIT
// The outcome of a comparison: what was fitted, what was checked, and what could not be seen.
#ifndef TB_COMMAND_COMPARE_VERDICT_H
#define TB_COMMAND_COMPARE_VERDICT_H

#include <stdio.h>

#include "sim/base/findings.h"
#include "tb/command/compare/assumptions.h"

typedef struct {
  double level_mv, dot_mv, hue_degrees, time_ns, rate_ppm, position_dots;
} tolerances;

#define DEFAULT_TOLERANCES         \
  ((tolerances){.level_mv = 50,    \
                .dot_mv = 250,     \
                .hue_degrees = 10, \
                .time_ns = 150,    \
                .rate_ppm = 300,   \
                .position_dots = 1})

typedef struct {
  const char *name;  // stable, for machines; a string constant
  const char *unit;
  int decimals;
} quantity;

// A measurement, or else a difference that is told in words.
typedef struct {
  quantity what;  // with no unit for words
  double measured, expected, tolerance;
  bool differs;
  char *message;    // a difference in words, or a remark on a measurement; or NULL
  int row, column;  // -1 if it is not about one
  assumptions rests_on;
} check;

// A run of fields in one blink phase.
typedef struct {
  int first, last, phase;
} blink_run;
enum { MOST_BLINK_RUNS = 8 };

// A number is NAN, or -1 if it is whole, where the recording does not tell it.
typedef struct {
  double rate_hz, seconds;
  int lines;  // 525 or 625
  const char *sync;
  double first_line_s;  // the sync edge of the first whole line, since the recording began
  int field, line;      // which that is: field 1 or 2, and the line of the frame
  double clock_ppm;     // how much longer its lines are than the standard's
  double gain, offset;  // a sample is gain * volts + offset
  char scaled_by[64];   // the levels that set those
  double noise_mv;      // rms
  double dot_hz;
  int blink_runs;  // the first few
  blink_run blink[MOST_BLINK_RUNS];
} fitted;

typedef struct {
  const char *chip, *recording;
  tolerances allowed;
  fitted fit;
  check *checks;
  size_t count;
  unsigned cells, cells_compared;  // written ones, within the picture
  findings unseen, notes;
  assumptions all_rest_on;
  const char *inconclusive;  // why there is no verdict on the chip; NULL if there is one
} verdict;

// Each result is valid until the next check is added. A measurement with a NAN on either side is
// listed as not seen, and gives NULL.
check *verdict_measure(verdict *self, quantity what, double measured, double expected,
                       double tolerance, assumptions rests_on);
check *verdict_differs(verdict *self, const char *name, assumptions rests_on, const char *format,
                       ...) PRINTF_LIKE(4);
size_t verdict_differences(const verdict *self);
void verdict_free(verdict *self);

const char *assumption_name(assumption which);
// The check as a sentence. The caller frees it.
char *check_text(const check *self);

void verdict_print(const verdict *self, FILE *out);
bool verdict_write_json(const verdict *self, const char *path, fault *why);

#endif
