// SPDX-License-Identifier: MIT
// The serial port, from pins to bytes.
#include "c_model/host/serial.h"

#include "c_model/lc747.h"

void lc747_serial_init(lc747_serial *serial) {
  *serial = (lc747_serial){.mode = LC747_SERIAL_IDLE, .sclk = true};
}

lc747_serial_event lc747_serial_sample(lc747_serial *serial, const uint16_t *pins) {
  const lc747_serial_kind mode = !pins[LC747_RST_N] ? LC747_SERIAL_RESET
                                 : pins[LC747_CS_N] ? LC747_SERIAL_IDLE
                                                    : LC747_SERIAL_TRANSFER;
  const bool rising = pins[LC747_SCLK] && !serial->sclk;
  lc747_serial_event event = {mode == serial->mode ? LC747_SERIAL_NOTHING : mode, 0};
  serial->mode = mode;
  serial->sclk = pins[LC747_SCLK];

  if (mode != LC747_SERIAL_TRANSFER) {
    serial->bit_count = 0;
  } else if (rising) {
    serial->bits = (uint8_t)(serial->bits >> 1 | pins[LC747_SIN] << 7);
    serial->bit_count = (serial->bit_count + 1) % 8;
    // A transfer's first tick can take its first bit, but never an eighth.
    if (serial->bit_count == 0) event = (lc747_serial_event){LC747_SERIAL_BYTE, serial->bits};
  }
  return event;
}
