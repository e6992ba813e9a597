// SPDX-License-Identifier: MIT
// Functional coverage. An observer follows a bench with a model of its own, which it stops every
// few ticks to see what the chip is doing.
#ifndef TB_VERIFY_COVERAGE_TOOL_OBSERVER_H
#define TB_VERIFY_COVERAGE_TOOL_OBSERVER_H

#include "tb/bench/bench.h"
#include "tb/verify/coverage/tool/cross.h"

enum { OBSERVER_MOST_FIELDS = 256 };

typedef struct {
  const lc747_field *field;
  unsigned value;
  uint64_t since;  // the tick at which it was first seen to have it
  cross values;
} watched_field;

typedef struct {
  lc747_part part;
  lc747 *chip;
  watched_field fields[OBSERVER_MOST_FIELDS];
  size_t field_count;
  uint64_t written_at;  // the registers may change for a few ticks from this one

  cross writes, text, sizes, standards, slicer;
  unsigned slicer_stage;  // at the last look
} observer;

void observer_init(observer *self, lc747_part part);
// Before tick 0 of each run. The counts carry on from run to run.
void observer_attach(void *context, bench *to);
void observer_finish(observer *self, FILE *out);

// The part must have the field.
const watched_field *observer_field(const observer *self, const char *name);

// Each file of bins defines its crosses, and takes a look.
void display_bins_define(observer *self), display_bins_look(observer *self);
void slicer_bins_define(observer *self), slicer_bins_look(observer *self);

#endif
