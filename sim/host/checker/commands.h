// SPDX-License-Identifier: MIT
// Checks what the bytes say: erases, addresses, test mode, reserved bits and unknown commands.
#ifndef SIM_HOST_CHECKER_COMMANDS_H
#define SIM_HOST_CHECKER_COMMANDS_H

#include "sim/host/bus/i2c_monitor.h"
#include "sim/host/bus/serial_monitor.h"
#include "sim/host/checker/tally.h"

typedef struct {
  lc747_part part;
  const lc747_field *erase, *reset, *display;
  bool display_on;
  int64_t erase_ps;  // the last RAMERS
  bool wrapped;      // the address has run from the last cell to the first
  bool bad_row;      // COMMAND0 has set a row that is off the screen, and no column has followed
  place bad_row_at;
} command_checks;

void command_checks_init(command_checks *self, lc747_part part);
void command_checks_byte(command_checks *self, tally *book, const place *at,
                         const serial_byte *byte);
void command_checks_i2c(const command_checks *self, tally *book, const place *at,
                        const i2c_event *event);
void command_checks_transfer_ends(command_checks *self, tally *book);
// RST or SYSRST has cleared the registers.
void command_checks_reset(command_checks *self);

#endif
