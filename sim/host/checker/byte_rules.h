// SPDX-License-Identifier: MIT
// What can be told of a byte from the command tables alone.
#ifndef SIM_HOST_CHECKER_BYTE_RULES_H
#define SIM_HOST_CHECKER_BYTE_RULES_H

#include "sim/host/bus/serial_monitor.h"

typedef struct {
  bool unknown;      // a first byte that names no command of that port
  uint8_t reserved;  // bits that are 1, where the table has 0
  bool test_mode;
  bool off_screen;  // an address, or a character's
} byte_flaws;

byte_flaws byte_flaws_of(lc747_part part, const serial_byte *byte, bool i2c);
// The value that a byte of the serial port gives a field; -1 if it does not hold that field.
int byte_field(lc747_part part, const serial_byte *byte, const lc747_field *field);

static inline bool is_address_command(uint8_t command) {
  return (command & 0xF0) == 0x80;
}

static inline bool is_character_command(uint8_t command) {
  return (command & 0xF0) == 0x90;
}

#endif
