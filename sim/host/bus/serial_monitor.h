// SPDX-License-Identifier: MIT
// Watches the serial port's pins, as a logic analyser would, and says what each byte means.
#ifndef SIM_HOST_BUS_SERIAL_MONITOR_H
#define SIM_HOST_BUS_SERIAL_MONITOR_H

#include "sim/host/bus/fields.h"

typedef struct {
  bool cs_n, sclk, sin, rst_n;
} serial_pins;

typedef enum {
  SERIAL_FIRST,
  SERIAL_SECOND,
  SERIAL_CHARACTER,
  SERIAL_IGNORED,  // sent while SYSRST holds the chip
} serial_role;

typedef struct {
  serial_role role;
  uint8_t value;
  uint8_t command;      // the first byte that it belongs to
  uint8_t row, column;  // where a character goes; this may be off the screen
} serial_byte;

typedef struct {
  lc747_part part;
  serial_pins pins;
  uint8_t bits, bit_count;  // of the byte in progress
  uint8_t command;
  uint8_t row, column;
  bool held;
} serial_monitor;

void serial_monitor_init(serial_monitor *monitor, lc747_part part);
// The pins at one instant, in time order. True if they complete a byte.
bool serial_monitor_see(serial_monitor *monitor, serial_pins pins, serial_byte *byte);
// "COMMAND4 BLK=border DSPON=1", or "COMMAND1 48 at row 0, column 3".
void serial_byte_text(lc747_part part, const serial_byte *byte, char text[COMMAND_TEXT_SIZE]);

#endif
