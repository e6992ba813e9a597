// SPDX-License-Identifier: MIT
#include "sim/host/capture/timed_i2c.h"

void timed_i2c_init(timed_i2c *self, host_levels first) {
  *self = (timed_i2c){0};
  i2c_monitor_init(&self->monitor);
  self->monitor.scl = host_high(first, HOST_SCL);
  self->monitor.sda = host_high(first, HOST_SDA);
}

i2c_news timed_i2c_see(timed_i2c *self, host_state state) {
  i2c_monitor *monitor = &self->monitor;
  const bool scl = host_high(state.levels, HOST_SCL);
  const bool sda = host_high(state.levels, HOST_SDA);
  i2c_news news = {.sda_ps = self->sda_ps};
  if (self->waiting) {
    const bool soon = state.ps - self->sda_ps <= I2C_INNER_HOLD_PS && monitor->busy;
    if (soon && scl && sda != monitor->sda) return news;
    self->waiting = false;
    news.early_data = soon && !scl;
    if (!news.early_data)
      news.has_condition = i2c_monitor_see(monitor, true, !monitor->sda, &news.condition);
  }
  self->waiting = scl && monitor->scl && sda != monitor->sda;
  if (self->waiting)
    self->sda_ps = state.ps;
  else
    news.has_byte = i2c_monitor_see(monitor, scl, sda, &news.byte);
  return news;
}
