// SPDX-License-Identifier: MIT
#include "sim/host/bus/i2c_monitor.h"

#include <stdio.h>

#include "sim/base/parts.h"

void i2c_monitor_init(i2c_monitor *monitor) {
  *monitor = (i2c_monitor){.scl = true, .sda = true};
}

static i2c_event take_condition(i2c_monitor *monitor, bool stop) {
  // The clock pulse that a repeated START or a STOP stands on is not a data bit.
  const uint8_t dropped = monitor->bit_count ? monitor->bit_count - 1 : 0;
  const i2c_event event = {stop ? I2C_STOP : I2C_START, dropped, false, monitor->ours, 0};
  monitor->busy = !stop;
  monitor->next = I2C_ADDRESS;
  monitor->bit_count = 0;
  monitor->ours = false;
  return event;
}

static i2c_event take_byte(i2c_monitor *monitor, bool acknowledged) {
  const i2c_event_kind kind = monitor->next;
  const uint8_t value = monitor->bits;
  monitor->bit_count = 0;
  if (kind == I2C_ADDRESS) {
    monitor->ours = value >> 1 == I2C_CHIP_ADDRESS;
    monitor->next = value & 1 ? I2C_READ : I2C_WRITE;
  }
  if (kind == I2C_WRITE && monitor->ours && value & 0x80) monitor->command = value;
  return (i2c_event){kind, value, acknowledged, monitor->ours, monitor->command};
}

bool i2c_monitor_see(i2c_monitor *monitor, bool scl, bool sda, i2c_event *event) {
  const bool rising = scl && !monitor->scl;
  const bool condition = scl && monitor->scl && sda != monitor->sda;
  monitor->scl = scl;
  monitor->sda = sda;
  if (condition) {
    *event = take_condition(monitor, sda);
    return true;
  }
  if (!rising || !monitor->busy) return false;
  if (monitor->bit_count == 8) {
    *event = take_byte(monitor, !sda);
    return true;
  }
  monitor->bits = (uint8_t)(monitor->bits << 1 | sda);
  monitor->bit_count++;
  return false;
}

void i2c_event_text(const i2c_event *event, char text[COMMAND_TEXT_SIZE]) {
  const char *const refused = event->acknowledged ? "" : ", NACK";
  if (event->kind == I2C_START || event->kind == I2C_STOP)
    snprintf(text, COMMAND_TEXT_SIZE, "I2C %s", event->kind == I2C_START ? "START" : "STOP");
  else if (event->kind == I2C_ADDRESS)
    snprintf(text, COMMAND_TEXT_SIZE, "I2C address %02X, %s%s", event->value >> 1,
             event->value & 1 ? "read" : "write", refused);
  else if (event->kind == I2C_WRITE && event->ours)
    command_text(part_with_port(LC747_PORT_I2C), event->command,
                 event->value & 0x80 ? -1 : event->value, true, text);
  else
    snprintf(text, COMMAND_TEXT_SIZE, "I2C %s %02X%s", event->kind == I2C_READ ? "read" : "write",
             event->value, refused);
}
