// SPDX-License-Identifier: MIT
#include "tb/bench/drivers/eds.h"

static const double SETUP_S = 10e-6;
static const double HALF_CLOCK_S = 1e-6;
static const double HOLD_S = 2e-6;

// The line has a pull-up.
static bool cpdt_line(const bench *on) {
  return !(on->outputs & LC747_OUT_CPDT_OE) || on->outputs & LC747_OUT_CPDT;
}

bool eds_read(bench *on, uint8_t bytes[2], fault *why) {
  const unsigned idle = lc747_driven(on->chip, LC747_SCLK);
  bytes[0] = bytes[1] = 0;
  if (!bench_hold(on, LC747_CS2_N, 0, SETUP_S, why)) return false;
  for (unsigned bit = 0; bit < 16; bit++) {
    if (!bench_hold(on, LC747_SCLK, 0, HALF_CLOCK_S, why)) return false;
    bytes[bit / 8] |= (uint8_t)(cpdt_line(on) << bit % 8);
    if (!bench_hold(on, LC747_SCLK, 1, HALF_CLOCK_S, why)) return false;
  }
  return bench_hold(on, LC747_SCLK, idle, HOLD_S, why) &&
         bench_hold(on, LC747_CS2_N, 1, HOLD_S, why);
}
