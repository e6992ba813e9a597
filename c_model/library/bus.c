// SPDX-License-Identifier: MIT
// The library's bus shortcuts: the bus master on a chip's own pins, as any caller could put it.
#include "c_model/lc747.h"

// The shortcuts select and deselect at the datasheets' least times.
enum { SETUP_NS = 200, GAP_NS = 1000 };

static void drive(void *chip, lc747_input pin, bool high) {
  lc747_set(chip, pin, high);
}

// Runs the fewest ticks that last the pause.
static void pass(void *chip, lc747_pause pause) {
  const bool gap = pause == LC747_PAUSE_GAP || pause == LC747_PAUSE_EDS_GAP;
  const uint64_t ns = gap ? GAP_NS : pause == LC747_PAUSE_SETUP ? SETUP_NS : lc747_pause_ns(pause);
  lc747_run(chip, NULL, (size_t)((ns * lc747_clock_hz(chip) + 999999999) / 1000000000));
}

// CPDT is read inside its output driver, with no pull-up.
static bool sense(void *chip, lc747_output pin) {
  return pin == LC747_OUT_CPDT_OE || lc747_get(chip, pin);
}

#define MASTER_OF(chip) (&(const lc747_master){chip, drive, pass, sense})

static void deselect(lc747 *chip) {
  drive(chip, LC747_CS_N, true);
  pass(chip, LC747_PAUSE_GAP);
}

void lc747_send(lc747 *chip, const uint8_t *bytes, size_t count) {
  const unsigned idle = lc747_driven(chip, LC747_SCLK) ? 0 : LC747_SEND_IDLE_LOW;
  if (!lc747_driven(chip, LC747_CS_N)) deselect(chip);
  lc747_master_send(MASTER_OF(chip), bytes, 8 * count, count ? idle : LC747_SEND_MORE);
  if (!count) deselect(chip);  // there is no last bit to hold
}

bool lc747_i2c_write(lc747 *chip, const uint8_t *bytes, size_t count) {
  return lc747_describe_input(lc747_part_of(chip), LC747_SDA) &&
         lc747_master_i2c_write(MASTER_OF(chip), bytes, count);
}

bool lc747_i2c_read(lc747 *chip, uint8_t *bytes, size_t count) {
  return lc747_describe_input(lc747_part_of(chip), LC747_SDA) &&
         lc747_master_i2c_read(MASTER_OF(chip), bytes, count);
}

bool lc747_eds_read(lc747 *chip, uint8_t pair[2]) {
  if (!lc747_describe_input(lc747_part_of(chip), LC747_CS2_N)) return false;
  lc747_master_eds_read(MASTER_OF(chip), pair, lc747_driven(chip, LC747_SCLK));
  return true;
}
