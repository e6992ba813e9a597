// SPDX-License-Identifier: MIT
// Weighs measurements against the rules, and keeps the first breach of each with a count.
#ifndef SIM_HOST_CHECKER_TALLY_H
#define SIM_HOST_CHECKER_TALLY_H

#include "sim/base/findings.h"
#include "sim/host/capture/host_pins.h"
#include "sim/host/checker/rules.h"

// The time of an edge that has not been seen. Nothing is measured from it.
#define NEVER INT64_MIN

// When something happened, and to which cell.
typedef struct {
  int64_t ps;
  uint64_t tick;
  int row, column;  // -1 if no character is being written
} place;

typedef struct {
  uint64_t count;
  place first;
  char *message;
  int64_t measured_ps, worst_ps;
} record;

typedef struct {
  char *source;  // the capture's name; NULL for a script
  int64_t resolution_ps;
  record broken[RULE_COUNT];
  record doubtful[RULE_COUNT];  // too near the limit for the capture's resolution
  record cut;                   // transfers that a capture's start or end cuts short
} tally;

void tally_judge(tally *self, rule which, const place *at, int64_t measured_ps);
// Judges the time from an earlier edge to `at`.
void tally_span(tally *self, rule which, const place *at, int64_t from_ps);
// Breaks a rule that has no limit.
void tally_break(tally *self, rule which, const place *at, const char *format, ...) PRINTF_LIKE(4);
void tally_cut(tally *self, const place *at, const char *text);

// Adds a finding for each record, in order of time, but none for a rule that is waived.
void tally_report(const tally *self, const bool waived[RULE_COUNT], findings *into);
void tally_free(tally *self);

#endif
