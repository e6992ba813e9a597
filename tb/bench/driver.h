// SPDX-License-Identifier: MIT
// The library's bus master on the bench's pins, at a timing that a script chooses.
#ifndef TB_BENCH_DRIVER_H
#define TB_BENCH_DRIVER_H

#include "tb/bench/bench.h"

typedef struct {
  // By lc747_pause. Each is rounded up to whole ticks, and all but the one between bytes to at
  // least one.
  double seconds[LC747_PAUSE_I2C + 1];
  bool idle_high;  // SCLK between transfers
} driver_timing;

driver_timing driver_default_timing(void);
// About how long a serial transfer takes, and a read of the caption buffer.
double driver_send_seconds(const driver_timing *timing, size_t bit_count);
double driver_eds_seconds(void);

// Start with `failed` false. After a fault the pins and the time stand still, and every call
// returns false.
typedef struct {
  bench *bench;
  const driver_timing *timing;
  fault *why;
  bool failed;
} driver;

// One transfer of `bit_count` bits, each byte LSB first.
bool driver_send(driver *self, const uint8_t *bytes, size_t bit_count);
// The LC74725's two caption bytes in order of arrival, parity kept.
bool driver_eds_read(driver *self, uint8_t pair[2]);

// A START, which is a repeated one if the bus is busy.
bool driver_i2c_start(driver *self);
bool driver_i2c_stop(driver *self);
// One clock with SDA released (1) or pulled low (0).
bool driver_i2c_bit(driver *self, bool bit);
// A byte that is not acknowledged is a fault if the acknowledge is `needed`.
bool driver_i2c_put(driver *self, uint8_t byte, bool needed);
bool driver_i2c_get(driver *self, uint8_t *byte, bool acknowledge);
// Whole transfers with the chip. They fail at the first byte that it does not acknowledge.
bool driver_i2c_write(driver *self, const uint8_t *bytes, size_t count);
bool driver_i2c_read(driver *self, uint8_t *bytes, size_t count);

#endif
