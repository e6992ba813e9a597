// SPDX-License-Identifier: MIT
// The serial port, from pins to bytes: "Bytes" in docs/spec/host.md.
#ifndef LC747_C_MODEL_HOST_SERIAL_H
#define LC747_C_MODEL_HOST_SERIAL_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
  LC747_SERIAL_NOTHING,
  LC747_SERIAL_RESET,     // from this tick on, rst_n is low
  LC747_SERIAL_IDLE,      // from this tick on, rst_n and cs_n are high
  LC747_SERIAL_TRANSFER,  // from this tick on, rst_n is high and cs_n is low
  LC747_SERIAL_BYTE,
} lc747_serial_kind;

typedef struct {
  lc747_serial_kind kind;
  uint8_t byte;
} lc747_serial_event;

typedef struct {
  lc747_serial_kind mode;  // RESET, IDLE or TRANSFER
  bool sclk;               // in the tick before
  uint8_t bits, bit_count;
} lc747_serial;

void lc747_serial_init(lc747_serial *serial);

// Takes the pins of one tick from an array indexed by lc747_input. A tick in which no pin changes
// does nothing, so it may be left out.
lc747_serial_event lc747_serial_sample(lc747_serial *serial, const uint16_t *pins);

#endif
