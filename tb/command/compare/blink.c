// SPDX-License-Identifier: MIT
#include "tb/command/compare/blink.h"

#include <math.h>

void blink_see(blink_watch *self, int field, int phase, fitted *fit) {
  if (!self->runs || phase != self->now.phase) {
    const int length = field - self->now.first;
    if (self->runs > 1 && (!self->shortest_whole || length < self->shortest_whole))
      self->shortest_whole = length;
    self->runs++;
    self->now = (blink_run){.first = field, .phase = phase};
  }
  self->now.last = field;
  if (field - self->now.first >= self->longest) self->longest = field - self->now.first + 1;
  if (self->runs > MOST_BLINK_RUNS) return;
  fit->blink_runs = self->runs;
  fit->blink[self->runs - 1] = self->now;
}

void blink_judge(const blink_watch *self, int fields_in_a_phase, verdict *out) {
  if (self->runs < 2)
    findings_add(&out->unseen, "blink-phase", 0, "%s",
                 self->runs ? "the other blink phase" : "anything that blinks");
  const double length = self->longest > fields_in_a_phase ? (double)self->longest
                        : self->shortest_whole            ? (double)self->shortest_whole
                                                          : NAN;
  verdict_measure(out, (quantity){"blink-length", "fields", 0}, length, fields_in_a_phase, 0,
                  ASSUMES(BLINK_PERIOD));
}
