// SPDX-License-Identifier: MIT
#include "sim/host/bus/serial_monitor.h"

#include <stdio.h>

enum { ADDRESS_COMMAND = 0x80, CHARACTER_COMMAND = 0x90, ROW_MASK = 0x0F, COLUMN_MASK = 0x1F };

void serial_monitor_init(serial_monitor *monitor, lc747_part part) {
  *monitor =
      (serial_monitor){.part = part, .pins = {true, true, true, true}, .command = ADDRESS_COMMAND};
}

static void advance_address(serial_monitor *monitor) {
  const lc747_part_info *part = lc747_describe_part(monitor->part);
  if (monitor->column != part->columns - 1) {
    monitor->column = (monitor->column + 1) & COLUMN_MASK;
    return;
  }
  monitor->column = 0;
  monitor->row = monitor->row == part->rows - 1 ? 0 : (monitor->row + 1) & ROW_MASK;
}

static void take_first_byte(serial_monitor *monitor, uint8_t value) {
  const lc747_field *reset = lc747_find_field(monitor->part, "SYSRST");
  monitor->command = value;
  if ((value & 0xF0) == ADDRESS_COMMAND) monitor->row = value & ROW_MASK;
  if (field_in_command(monitor->part, reset, value, false) && value & field_mask(reset)) {
    monitor->held = true;
    monitor->row = monitor->column = 0;
  }
}

static serial_byte take_byte(serial_monitor *monitor, uint8_t value) {
  serial_byte byte = {SERIAL_SECOND, value, monitor->command, monitor->row, monitor->column};
  if (monitor->held) {
    byte.role = SERIAL_IGNORED;
  } else if ((monitor->command & 0xF0) == CHARACTER_COMMAND) {
    byte.role = SERIAL_CHARACTER;
    advance_address(monitor);
  } else if (value & 0x80) {
    byte.role = SERIAL_FIRST;
    byte.command = value;
    take_first_byte(monitor, value);
  } else if ((monitor->command & 0xF0) == ADDRESS_COMMAND) {
    byte.command = ADDRESS_COMMAND | monitor->row;
    monitor->column = value & COLUMN_MASK;
  }
  return byte;
}

bool serial_monitor_see(serial_monitor *monitor, serial_pins pins, serial_byte *byte) {
  const bool rising = pins.sclk && !monitor->pins.sclk;
  monitor->pins = pins;
  if (!pins.rst_n) monitor->row = monitor->column = 0;
  if (!pins.rst_n || pins.cs_n) {
    monitor->bit_count = 0;
    monitor->command = ADDRESS_COMMAND;
    monitor->held = false;
    return false;
  }
  if (!rising) return false;
  monitor->bits = (uint8_t)(monitor->bits >> 1 | pins.sin << 7);
  if (++monitor->bit_count < 8) return false;
  monitor->bit_count = 0;
  *byte = take_byte(monitor, monitor->bits);
  return true;
}

void serial_byte_text(lc747_part part, const serial_byte *byte, char text[COMMAND_TEXT_SIZE]) {
  if (byte->role == SERIAL_IGNORED)
    snprintf(text, COMMAND_TEXT_SIZE, "%02X ignored during SYSRST", byte->value);
  else if (byte->role == SERIAL_CHARACTER)
    snprintf(text, COMMAND_TEXT_SIZE, "COMMAND1 %02X at row %u, column %u", byte->value, byte->row,
             byte->column);
  else
    command_text(part, byte->command, byte->role == SERIAL_FIRST ? -1 : byte->value, false, text);
}
