// SPDX-License-Identifier: MIT
// Drives CS, SCLK and SIN bit by bit, as a host would.
#ifndef TB_BENCH_DRIVERS_SERIAL_H
#define TB_BENCH_DRIVERS_SERIAL_H

#include "tb/bench/bench.h"

// In seconds. Each is rounded up to whole ticks, and all but `word` to at least one.
typedef struct {
  double low, high;  // SCLK; SIN changes as SCLK falls
  double setup;      // from the fall of CS to the first bit
  double word;       // the pause between bytes
  double hold;       // from the end of the last bit to the rise of CS
  double gap;        // CS high after a transfer
  bool idle_high;    // SCLK between transfers
} serial_timing;

// Just inside the datasheets' limits.
extern const serial_timing SERIAL_DEFAULT_TIMING;

// One transfer of `bit_count` bits, each byte LSB first.
bool serial_send(bench *on, const serial_timing *timing, const uint8_t *bytes, size_t bit_count,
                 fault *why);
// About how long it takes.
double serial_seconds(const serial_timing *timing, size_t bit_count);

#endif
