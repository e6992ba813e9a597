// SPDX-License-Identifier: MIT
// Times as whole ticks, rounded as docs/spec/README.md rounds them.
#ifndef SIM_BASE_TICKS_H
#define SIM_BASE_TICKS_H

#include <stdbool.h>
#include <stdint.h>

// Halves go up.
static inline uint64_t rounded_quotient(uint64_t dividend, uint64_t divisor) {
  return (2 * dividend + divisor) / (2 * divisor);
}

static inline uint32_t ticks_of_ns(uint32_t clock_hz, uint32_t ns) {
  return (uint32_t)rounded_quotient((uint64_t)ns * clock_hz, 1000000000);
}

static inline uint32_t ticks_of_line(uint32_t clock_hz, bool lines625) {
  return (uint32_t)rounded_quotient((uint64_t)clock_hz * (lines625 ? 288 : 286), 4500000);
}

#endif
