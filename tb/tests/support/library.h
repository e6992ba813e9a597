// SPDX-License-Identifier: MIT
// For tests that use lc747.h alone, with no bench around the chip.
#ifndef TB_TESTS_SUPPORT_LIBRARY_H
#define TB_TESTS_SUPPORT_LIBRARY_H

#include "c_model/lc747.h"
#include "tb/tests/support/testing.h"

#define EACH_PART(part) for (lc747_part part = LC747_LC74725; (part) <= LC747_LC74775; (part)++)

// One transfer of the bytes listed.
#define SEND(chip, ...) \
  lc747_send(chip, (const uint8_t[]){__VA_ARGS__}, sizeof(const uint8_t[]){__VA_ARGS__})

static inline lc747 *new_chip(lc747_part part, uint32_t clock_hz) {
  lc747 *chip = lc747_new(part, clock_hz);
  require(chip, "no chip at %u Hz", (unsigned)clock_hz);
  return chip;
}

// Clocks in bits LSB first, a tick low and a tick high. It returns after the last rise's tick.
static inline void clock_in(lc747 *chip, unsigned bits, unsigned count) {
  for (unsigned i = 0; i < 2 * count; i++) {
    lc747_set(chip, LC747_SIN, bits >> i / 2 & 1);
    lc747_set(chip, LC747_SCLK, i % 2);
    lc747_run(chip, NULL, 1);
  }
}

#endif
