// SPDX-License-Identifier: MIT
// Times and frequencies as numbers of ticks: the "Numbers" of docs/spec/README.md.
#ifndef LC747_C_MODEL_BASE_TICKS_H
#define LC747_C_MODEL_BASE_TICKS_H

#include <stdbool.h>
#include <stdint.h>

// round(dividend / divisor), halves up.
static inline uint32_t lc747_rounded(uint64_t dividend, uint64_t divisor) {
  return (uint32_t)((2 * dividend + divisor) / (2 * divisor));
}

// ticks(ns)
static inline uint32_t lc747_ns_ticks(uint32_t clk_hz, uint32_t ns) {
  return lc747_rounded((uint64_t)ns * clk_hz, 1000000000);
}

// LINE
static inline uint32_t lc747_line_ticks(uint32_t clk_hz, bool lines625) {
  return lines625 ? lc747_rounded(clk_hz, 15625) : lc747_rounded((uint64_t)clk_hz * 286, 4500000);
}

// step(hz, bits), for hz below clk_hz and at most 32 bits.
static inline uint32_t lc747_step(uint32_t clk_hz, uint32_t hz, unsigned bits) {
  return lc747_rounded((uint64_t)hz << bits, clk_hz);
}

#endif
