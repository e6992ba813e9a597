// SPDX-License-Identifier: MIT
// Times the I2C bus. The chip hears every transfer, so those for other devices count too.
#ifndef SIM_HOST_CHECKER_I2C_TIMING_H
#define SIM_HOST_CHECKER_I2C_TIMING_H

#include "sim/host/capture/timed_i2c.h"
#include "sim/host/checker/edges.h"

typedef struct {
  int64_t rise_ps, fall_ps;  // of SCL
  int64_t data_ps;           // the last change of SDA since SCL fell
  int64_t start_ps;          // until SCL falls
  int64_t stop_ps;           // until the next START
  place sda;                 // its last change
} i2c_times;

// Forgets every edge.
void i2c_times_init(i2c_times *self);
void i2c_times_see(i2c_times *self, tally *book, const edges *now, const i2c_news *news);

#endif
