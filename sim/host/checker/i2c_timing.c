// SPDX-License-Identifier: MIT
#include "sim/host/checker/i2c_timing.h"

void i2c_times_init(i2c_times *self) {
  *self = (i2c_times){NEVER, NEVER, NEVER, NEVER, NEVER, {0}};
}

static void take_condition(i2c_times *self, tally *book, bool stop) {
  if (stop)
    tally_span(book, RULE_I2C_STOP_SETUP, &self->sda, self->rise_ps);
  else
    tally_span(book, RULE_I2C_BUS_FREE, &self->sda, self->stop_ps);
  self->start_ps = stop ? NEVER : self->sda.ps;
  self->stop_ps = stop ? self->sda.ps : NEVER;
  if (stop) self->rise_ps = NEVER;
}

void i2c_times_see(i2c_times *self, tally *book, const edges *now, const i2c_news *news) {
  const place *at = &now->at;
  if (news->has_condition) take_condition(self, book, news->condition.kind == I2C_STOP);
  if (news->early_data) tally_judge(book, RULE_I2C_DATA_HOLD, &self->sda, self->sda.ps - at->ps);
  if (pin_fell(now, HOST_SCL)) {
    tally_span(book, RULE_I2C_HIGH, at, self->rise_ps);
    tally_span(book, RULE_I2C_START_HOLD, at, self->start_ps);
    self->fall_ps = at->ps;
    self->start_ps = self->data_ps = NEVER;
  }
  if (pin_changed(now, HOST_SDA)) {
    self->sda = *at;
    self->data_ps = at->ps;
  }
  if (pin_rose(now, HOST_SCL)) {
    tally_span(book, RULE_I2C_LOW, at, self->fall_ps);
    tally_span(book, RULE_I2C_PERIOD, at, self->rise_ps);
    tally_span(book, RULE_I2C_DATA_SETUP, at, self->data_ps);
    self->rise_ps = at->ps;
  }
}
