// SPDX-License-Identifier: MIT
// Turns changes of the host's pins into transfers and bytes, on all of the chip's ports.
#ifndef TB_COMMAND_DECODE_TRAFFIC_H
#define TB_COMMAND_DECODE_TRAFFIC_H

#include "sim/host/capture/timed_i2c.h"

typedef enum {
  TRAFFIC_SELECT,  // a transfer begins on the serial port
  TRAFFIC_BYTE,
  TRAFFIC_RELEASE,  // it ends, perhaps with the bits of an unfinished byte
  TRAFFIC_RESET,    // RST has risen again
  TRAFFIC_I2C,
  TRAFFIC_CAPTION,  // a read of CPDT has ended
} traffic_kind;

typedef struct {
  traffic_kind kind;
  int64_t ps;  // of a byte's last bit; of the start of a reset or a caption read
  serial_byte byte;
  i2c_event i2c;
  uint16_t bits;  // the first in bit 0
  unsigned bit_count;
} traffic_event;

typedef void traffic_fn(void *context, const traffic_event *event);

typedef struct {
  traffic_fn *tell;
  void *context;
  host_state last;
  serial_monitor serial;
  timed_i2c i2c;
  traffic_event reset, caption;  // in progress
} traffic;

void traffic_init(traffic *self, lc747_part part, host_state first, traffic_fn *tell,
                  void *context);
void traffic_see(traffic *self, host_state state);
// Ends whatever is still open.
void traffic_finish(traffic *self);

#endif
