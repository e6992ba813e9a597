// SPDX-License-Identifier: MIT
// An I2C monitor that knows the time. On a real bus SDA can be seen to change just before a slow
// SCL has fallen; like the chip, this takes that for data, not for START or STOP.
#ifndef SIM_HOST_CAPTURE_TIMED_I2C_H
#define SIM_HOST_CAPTURE_TIMED_I2C_H

#include "sim/host/bus/i2c_monitor.h"
#include "sim/host/capture/host_pins.h"

#define I2C_INNER_HOLD_PS (300 * PS_PER_NS)

typedef struct {
  i2c_monitor monitor;
  bool waiting;  // SDA has changed under a high SCL, and it is not yet clear what that was
  int64_t sda_ps;
} timed_i2c;

// What one state has settled, in the order of the members.
typedef struct {
  bool has_condition;  // a START or STOP, at `sda_ps`
  i2c_event condition;
  bool early_data;  // or else SDA changed at `sda_ps`, too early for the fall of SCL that is now
  int64_t sda_ps;
  bool has_byte;  // its ninth clock is now
  i2c_event byte;
} i2c_news;

// The first levels are not edges.
void timed_i2c_init(timed_i2c *self, host_levels first);
// A START or STOP is told by a later call than its own, which need not change a level.
i2c_news timed_i2c_see(timed_i2c *self, host_state state);

#endif
