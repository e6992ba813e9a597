// SPDX-License-Identifier: MIT
// The library's bus shortcuts. They use the pins as any caller could.
#include "c_model/lc747.h"

// The datasheets' least times are in brackets.
enum {
  SETUP_NS = 200,  // CS low before the first bit (200)
  PHASE_NS = 275,  // SCLK low or high (200, and 4200 for the eight bits of a byte)
  WORD_NS = 1000,  // between bytes (1000)
  HOLD_NS = 2000,  // CS low after the last bit (2000)
  GAP_NS = 1000,   // CS high (1000)
};

// Drives a pin, and runs the fewest ticks that last `ns`.
static void drive(lc747 *chip, lc747_input input, unsigned value, uint32_t ns) {
  lc747_set(chip, input, value);
  lc747_run(chip, NULL, (size_t)(((uint64_t)ns * lc747_clock_hz(chip) + 999999999) / 1000000000));
}

void lc747_send(lc747 *chip, const uint8_t *bytes, size_t count) {
  const unsigned idle = lc747_driven(chip, LC747_SCLK);
  if (!lc747_driven(chip, LC747_CS_N)) drive(chip, LC747_CS_N, 1, GAP_NS);
  drive(chip, LC747_CS_N, 0, SETUP_NS);
  for (size_t i = 0; i < count; i++) {
    for (unsigned bit = 0; bit < 8; bit++) {
      lc747_set(chip, LC747_SIN, bytes[i] >> bit & 1U);
      drive(chip, LC747_SCLK, 0, PHASE_NS);
      drive(chip, LC747_SCLK, 1, PHASE_NS);
    }
    drive(chip, LC747_SCLK, idle, i + 1 < count ? WORD_NS : HOLD_NS);
  }
  drive(chip, LC747_CS_N, 1, GAP_NS);
}
