// SPDX-License-Identifier: MIT
// An I2C master: drives SCL and SDA bit by bit. SDA changes as SCL falls, with no hold time.
#ifndef TB_BENCH_DRIVERS_I2C_H
#define TB_BENCH_DRIVERS_I2C_H

#include "tb/bench/bench.h"

#define I2C_DEFAULT_PERIOD_S 10e-6

typedef struct {
  bench *bench;
  double period;  // of SCL, in seconds; every step takes half of it
} i2c_master;

// A START, which is a repeated one if the bus is busy.
bool i2c_start(i2c_master master, fault *why);
bool i2c_stop(i2c_master master, fault *why);
// One clock with SDA released (1) or pulled low (0). `seen` is the bus while SCL is high.
bool i2c_bit(i2c_master master, bool bit, bool *seen, fault *why);
bool i2c_put(i2c_master master, uint8_t byte, bool *acknowledged, fault *why);
bool i2c_get(i2c_master master, bool acknowledge, uint8_t *byte, fault *why);

// Whole transfers with the chip. A byte that it does not acknowledge fails the run.
bool i2c_write(i2c_master master, const uint8_t *bytes, size_t count, fault *why);
bool i2c_read(i2c_master master, uint8_t *bytes, size_t count, fault *why);

#endif
