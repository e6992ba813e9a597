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

// ---- I2C ----------------------------------------------------------------------------------------

enum { I2C_WRITE_ADDRESS = 0x7C, I2C_READ_ADDRESS = 0x7D, I2C_PHASE_NS = 5000 };

static void i2c_phase(lc747 *chip, bool scl, bool sda) {
  lc747_set(chip, LC747_SCL, scl);
  drive(chip, LC747_SDA, sda, I2C_PHASE_NS);
}

// Returns the level of the bus while SCL is high.
static bool i2c_clock(lc747 *chip, bool sda) {
  i2c_phase(chip, false, sda);
  i2c_phase(chip, true, sda);
  return sda && !lc747_get(chip, LC747_OUT_SDA_OE);
}

static uint8_t i2c_byte(lc747 *chip, uint8_t driven) {
  unsigned seen = 0;
  for (unsigned mask = 0x80; mask; mask >>= 1) seen |= i2c_clock(chip, driven & mask) ? mask : 0;
  return (uint8_t)seen;
}

static bool i2c_put(lc747 *chip, uint8_t byte) {
  i2c_byte(chip, byte);
  return !i2c_clock(chip, true);
}

static bool i2c_begin(lc747 *chip, uint8_t address) {
  i2c_phase(chip, true, true);
  i2c_phase(chip, true, false);
  return i2c_put(chip, address);
}

static void i2c_end(lc747 *chip) {
  i2c_clock(chip, false);
  i2c_phase(chip, true, true);
}

bool lc747_i2c_write(lc747 *chip, const uint8_t *bytes, size_t count) {
  if (lc747_part_of(chip) != LC747_LC74775) return false;
  bool acknowledged = i2c_begin(chip, I2C_WRITE_ADDRESS);
  for (size_t i = 0; acknowledged && i < count; i++) acknowledged = i2c_put(chip, bytes[i]);
  i2c_end(chip);
  return acknowledged;
}

bool lc747_i2c_read(lc747 *chip, uint8_t *bytes, size_t count) {
  if (lc747_part_of(chip) != LC747_LC74775 || !count) return false;
  const bool acknowledged = i2c_begin(chip, I2C_READ_ADDRESS);
  for (size_t i = 0; acknowledged && i < count; i++) {
    bytes[i] = i2c_byte(chip, UINT8_MAX);
    i2c_clock(chip, i + 1 == count);
  }
  i2c_end(chip);
  return acknowledged;
}

// ---- The caption buffer -------------------------------------------------------------------------

enum { EDS_SETUP_NS = 10000, EDS_PHASE_NS = 1000 };

bool lc747_eds_read(lc747 *chip, uint8_t pair[2]) {
  if (lc747_part_of(chip) != LC747_LC74725) return false;
  const unsigned idle = lc747_driven(chip, LC747_SCLK);
  pair[0] = pair[1] = 0;
  drive(chip, LC747_CS2_N, 0, EDS_SETUP_NS);
  for (unsigned bit = 0; bit < 16; bit++) {
    drive(chip, LC747_SCLK, 0, EDS_PHASE_NS);
    pair[bit / 8] |= (uint8_t)(lc747_get(chip, LC747_OUT_CPDT) << bit % 8);
    drive(chip, LC747_SCLK, 1, EDS_PHASE_NS);
  }
  drive(chip, LC747_SCLK, idle, HOLD_NS);
  drive(chip, LC747_CS2_N, 1, GAP_NS);
  return true;
}
