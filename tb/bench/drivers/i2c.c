// SPDX-License-Identifier: MIT
#include "tb/bench/drivers/i2c.h"

static bool drive(i2c_master master, bool scl, bool sda, fault *why) {
  bench_set(master.bench, LC747_SCL, scl);
  return bench_hold(master.bench, LC747_SDA, sda, master.period / 2, why);
}

bool i2c_bit(i2c_master master, bool bit, bool *seen, fault *why) {
  if (!drive(master, false, bit, why) || !drive(master, true, bit, why)) return false;
  *seen = bench_sda(master.bench);
  return true;
}

bool i2c_start(i2c_master master, fault *why) {
  bool seen = false;
  const bool ready =
      master.bench->i2c.busy ? i2c_bit(master, true, &seen, why) : drive(master, true, true, why);
  return ready && drive(master, true, false, why);
}

bool i2c_stop(i2c_master master, fault *why) {
  bool seen = false;
  return i2c_bit(master, false, &seen, why) && drive(master, true, true, why);
}

// Nine clocks. The word is the byte and then the acknowledge bit, both as driven and as seen.
static bool exchange(i2c_master master, unsigned *word, fault *why) {
  const unsigned driven = *word;
  *word = 0;
  for (unsigned mask = 0x100; mask; mask >>= 1) {
    bool seen = false;
    if (!i2c_bit(master, driven & mask, &seen, why)) return false;
    if (seen) *word |= mask;
  }
  return true;
}

bool i2c_put(i2c_master master, uint8_t byte, bool *acknowledged, fault *why) {
  unsigned word = (unsigned)byte << 1 | 1;
  const bool done = exchange(master, &word, why);
  *acknowledged = !(word & 1);
  return done;
}

bool i2c_get(i2c_master master, bool acknowledge, uint8_t *byte, fault *why) {
  unsigned word = 0x1FE | !acknowledge;
  const bool done = exchange(master, &word, why);
  *byte = (uint8_t)(word >> 1);
  return done;
}

static bool put_or_fail(i2c_master master, uint8_t byte, fault *why) {
  bool acknowledged = false;
  return i2c_put(master, byte, &acknowledged, why) &&
         (acknowledged || fault_failed(why, NULL, 0, "the chip did not acknowledge %02X", byte));
}

bool i2c_write(i2c_master master, const uint8_t *bytes, size_t count, fault *why) {
  if (!i2c_start(master, why) || !put_or_fail(master, I2C_CHIP_ADDRESS << 1, why)) return false;
  for (size_t i = 0; i < count; i++)
    if (!put_or_fail(master, bytes[i], why)) return false;
  return i2c_stop(master, why);
}

bool i2c_read(i2c_master master, uint8_t *bytes, size_t count, fault *why) {
  if (!i2c_start(master, why) || !put_or_fail(master, I2C_CHIP_ADDRESS << 1 | 1, why)) return false;
  for (size_t i = 0; i < count; i++)
    if (!i2c_get(master, i + 1 < count, &bytes[i], why)) return false;
  return i2c_stop(master, why);
}
