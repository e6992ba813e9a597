// SPDX-License-Identifier: MIT
// Notices a host that sends MSB first. Each transfer is read both ways, and is sound if it starts
// with a command and breaks no rule of the command tables.
#ifndef SIM_HOST_CHECKER_BIT_ORDER_H
#define SIM_HOST_CHECKER_BIT_ORDER_H

#include "sim/host/bus/serial_monitor.h"
#include "sim/host/checker/tally.h"

typedef struct {
  serial_monitor mirror;  // is sent each byte reversed
  uint64_t bytes;         // of the transfer in progress
  uint8_t first_byte;
  place start;
  bool flawed, flawed_reversed;
  uint64_t transfers, sound, sound_reversed;
  uint64_t telling_bytes;  // in transfers that start with no command, but are sound when reversed
  uint8_t example;         // the first byte of the first such transfer
  place example_at;
} bit_order;

void bit_order_init(bit_order *self, lc747_part part);
void bit_order_byte(bit_order *self, const place *at, const serial_byte *byte);
void bit_order_transfer_ends(bit_order *self);
// Gives the verdict on the transfers so far, and starts afresh.
void bit_order_conclude(bit_order *self, tally *book);

#endif
