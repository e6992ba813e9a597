// SPDX-License-Identifier: MIT
// Watches an I2C bus, as a logic analyser would, and says what each byte means to the LC74775.
#ifndef SIM_HOST_BUS_I2C_MONITOR_H
#define SIM_HOST_BUS_I2C_MONITOR_H

#include "sim/host/bus/fields.h"

enum { I2C_CHIP_ADDRESS = 0x3E };

typedef enum { I2C_START, I2C_STOP, I2C_ADDRESS, I2C_WRITE, I2C_READ } i2c_event_kind;

typedef struct {
  i2c_event_kind kind;
  uint8_t value;      // the byte; for a START or STOP, the bits of an unfinished byte that it drops
  bool acknowledged;  // SDA was low on the ninth clock
  bool ours;          // the transfer is addressed to the chip
  uint8_t command;    // the last first byte written to the chip
} i2c_event;

typedef struct {
  bool scl, sda;
  bool busy;  // between START and STOP
  i2c_event_kind next;
  uint8_t bits, bit_count;
  bool ours;
  uint8_t command;
} i2c_monitor;

void i2c_monitor_init(i2c_monitor *monitor);
// The bus at one instant, in time order. True if that makes an event. A byte's is at its ninth
// clock.
bool i2c_monitor_see(i2c_monitor *monitor, bool scl, bool sda, i2c_event *event);
// "I2C address 3E, read", "COMMAND13 VPM=1" or "I2C read C3".
void i2c_event_text(const i2c_event *event, char text[COMMAND_TEXT_SIZE]);

#endif
