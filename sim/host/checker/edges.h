// SPDX-License-Identifier: MIT
// One change of the pins, as each part of the checker is told it.
#ifndef SIM_HOST_CHECKER_EDGES_H
#define SIM_HOST_CHECKER_EDGES_H

#include "sim/host/checker/tally.h"

typedef struct {
  place at;
  host_levels before, after;
} edges;

static inline bool pin_rose(const edges *now, host_pin pin) {
  return host_high(now->after & ~now->before, pin);
}

static inline bool pin_fell(const edges *now, host_pin pin) {
  return host_high(now->before & ~now->after, pin);
}

static inline bool pin_changed(const edges *now, host_pin pin) {
  return host_high(now->before ^ now->after, pin);
}

#endif
