// SPDX-License-Identifier: MIT
// The protocol checker: changes of the host's pins go in, with their times, and findings come out.
// It needs no chip and no bench, and its memory does not grow. docs/reference/checker.md lists the
// rules.
#ifndef SIM_HOST_CHECKER_CHECKER_H
#define SIM_HOST_CHECKER_CHECKER_H

#include "sim/base/findings.h"
#include "sim/host/capture/host_pins.h"

typedef struct checker checker;

// A checker for a chip just after power-on. It starts on exact times, from 0 with every pin high.
checker *checker_new(lc747_part part);
void checker_free(checker *self);

// The LC74725's mask option, which chooses the limits for a caption read. CMOS at first.
void checker_set_open_drain(checker *self, bool open_drain);
// Drops a rule, and any doubt about it. False if no rule has that name.
bool checker_waive(checker *self, const char *name);

// The pins at one moment. Times must not fall. `tick` only labels findings and sets their order.
void checker_see(checker *self, host_state state, uint64_t tick);

// Goes on with pins from another source, which has its own clock. No time is measured across the
// join, but a running erase carries on. `first` holds levels, not edges. `name` goes into messages,
// and may be NULL. `resolution_ps` is the sample period, or 0 for exact times.
void checker_join(checker *self, const char *name, int64_t resolution_ps, host_state first,
                  uint64_t tick);

// Ends the check and adds its findings. Call it once.
void checker_report(checker *self, findings *into);
// Whether a finding of this name means that the host broke a rule.
bool checker_has_rule(const char *name);

#endif
