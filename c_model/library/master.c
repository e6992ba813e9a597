// SPDX-License-Identifier: MIT
// The host's side of the serial, I2C and caption ports. It knows the order of the pin changes, and
// leaves the pins and the time to its caller.
#include "c_model/lc747.h"

enum { I2C_WRITE_ADDRESS = 0x7C, I2C_READ_ADDRESS = 0x7D };

uint32_t lc747_pause_ns(lc747_pause pause) {
  // The datasheets' least times are in brackets. A caption read is paced for the open-drain output,
  // which suits the CMOS one too.
  static const uint32_t ns[] = {
      [LC747_PAUSE_SETUP] = 250,  // (200)
      [LC747_PAUSE_LOW] = 275,    // (200, and 4200 for the eight bits of a byte)
      [LC747_PAUSE_HIGH] = 275,   // (200)
      [LC747_PAUSE_WORD] = 1000,  // (1000)
      [LC747_PAUSE_HOLD] = 2000,  // (2000)
      [LC747_PAUSE_GAP] = 1100,   // (1000)
      [LC747_PAUSE_I2C] = 5000,   // 100 kHz
      [LC747_PAUSE_EDS_SETUP] = 10000, [LC747_PAUSE_EDS_CLOCK] = 1000,
      [LC747_PAUSE_EDS_HOLD] = 2000,   [LC747_PAUSE_EDS_GAP] = 2000,
  };
  return (size_t)pause < sizeof ns / sizeof ns[0] ? ns[pause] : 0;
}

static void hold(const lc747_master *master, lc747_input pin, bool high, lc747_pause pause) {
  master->drive(master->context, pin, high);
  master->pass(master->context, pause);
}

void lc747_master_send(const lc747_master *master, const uint8_t *bytes, size_t bit_count,
                       unsigned flags) {
  const bool idle = !(flags & LC747_SEND_IDLE_LOW);
  if (!(flags & LC747_SEND_SELECTED)) hold(master, LC747_CS_N, false, LC747_PAUSE_SETUP);
  for (size_t i = 0; i < bit_count; i++) {
    if (i % 8 == 0 && (i || flags & LC747_SEND_AFTER_BYTE))
      hold(master, LC747_SCLK, idle, LC747_PAUSE_WORD);
    master->drive(master->context, LC747_SIN, bytes[i / 8] >> i % 8 & 1);
    hold(master, LC747_SCLK, false, LC747_PAUSE_LOW);
    hold(master, LC747_SCLK, true, LC747_PAUSE_HIGH);
  }
  if (flags & LC747_SEND_MORE) return;
  hold(master, LC747_SCLK, idle, LC747_PAUSE_HOLD);
  hold(master, LC747_CS_N, true, LC747_PAUSE_GAP);
}

// ---- I2C ----------------------------------------------------------------------------------------

static void i2c_phase(const lc747_master *master, bool scl, bool sda) {
  master->drive(master->context, LC747_SCL, scl);
  hold(master, LC747_SDA, sda, LC747_PAUSE_I2C);
}

void lc747_master_i2c_start(const lc747_master *master, bool repeated) {
  if (repeated) i2c_phase(master, false, true);
  i2c_phase(master, true, true);
  i2c_phase(master, true, false);
}

uint32_t lc747_master_i2c_bits(const lc747_master *master, uint32_t bits, unsigned count) {
  uint32_t seen = 0;
  while (count--) {
    const bool sda = count < 32 && bits >> count & 1;
    i2c_phase(master, false, sda);
    i2c_phase(master, true, sda);
    seen = seen << 1 | (sda && !master->sense(master->context, LC747_OUT_SDA_OE));
  }
  return seen;
}

void lc747_master_i2c_stop(const lc747_master *master) {
  lc747_master_i2c_bits(master, 0, 1);
  i2c_phase(master, true, true);
}

static bool i2c_put(const lc747_master *master, uint32_t byte) {
  return !(lc747_master_i2c_bits(master, byte << 1 | 1, 9) & 1);
}

bool lc747_master_i2c_write(const lc747_master *master, const uint8_t *bytes, size_t count) {
  lc747_master_i2c_start(master, false);
  bool acknowledged = i2c_put(master, I2C_WRITE_ADDRESS);
  for (size_t i = 0; acknowledged && i < count; i++) acknowledged = i2c_put(master, bytes[i]);
  lc747_master_i2c_stop(master);
  return acknowledged;
}

bool lc747_master_i2c_read(const lc747_master *master, uint8_t *bytes, size_t count) {
  if (!count) return false;
  lc747_master_i2c_start(master, false);
  const bool acknowledged = i2c_put(master, I2C_READ_ADDRESS);
  for (size_t i = 0; acknowledged && i < count; i++)
    bytes[i] = (uint8_t)(lc747_master_i2c_bits(master, 0x1FEU | (i + 1 == count), 9) >> 1);
  lc747_master_i2c_stop(master);
  return acknowledged;
}

// ---- The caption buffer -------------------------------------------------------------------------

void lc747_master_eds_read(const lc747_master *master, uint8_t pair[2], bool idle_high) {
  pair[0] = pair[1] = 0;
  hold(master, LC747_CS2_N, false, LC747_PAUSE_EDS_SETUP);
  for (unsigned bit = 0; bit < 16; bit++) {
    hold(master, LC747_SCLK, false, LC747_PAUSE_EDS_CLOCK);
    const bool pulled_up = !master->sense(master->context, LC747_OUT_CPDT_OE);
    if (pulled_up || master->sense(master->context, LC747_OUT_CPDT))
      pair[bit / 8] |= (uint8_t)(1U << bit % 8);
    hold(master, LC747_SCLK, true, LC747_PAUSE_EDS_CLOCK);
  }
  hold(master, LC747_SCLK, idle_high, LC747_PAUSE_EDS_HOLD);
  hold(master, LC747_CS2_N, true, LC747_PAUSE_EDS_GAP);
}
