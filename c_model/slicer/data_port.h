// SPDX-License-Identifier: MIT
// The LC74775's data port as a whole: slicer, modes, DAV and I2C slave (docs/spec/data-modes.md).
#ifndef LC747_C_MODEL_SLICER_DATA_PORT_H
#define LC747_C_MODEL_SLICER_DATA_PORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "c_model/slicer/data_formats.h"
#include "c_model/slicer/data_slicer.h"
#include "c_model/slicer/i2c.h"

// Bits of an output byte: the values in that tick, before the core's output register.
enum {
  LC747_DATA_SDA_OE = 0x01,
  LC747_DATA_DAV = 0x02,  // as on the pin: low when there is data
  LC747_DATA_WIDTH = 0x04,
  LC747_DATA_ST_PULSE = 0x08,
  LC747_DATA_VMWSEL = LC747_F6_VMWSEL,
  LC747_DATA_VMWSE2 = LC747_F6_VMWSE2,
};

// The inputs that hold through a block.
typedef struct {
  uint16_t x;  // in the block's first tick; it rises by one a tick, in 12 bits
  uint16_t line;
  bool field2, lines625, locked;
  bool scl, sda;  // the bus, after the synchroniser
  bool reset;
  bool stop;  // the core's `vco_stop`
} lc747_data_inputs;

typedef struct {
  lc747_i2c i2c;  // i2c.regs holds the second bytes of F5 to F9
  lc747_data_slicer slicer;
  lc747_data_mode format;  // of the line being sliced
  lc747_data_result next, current;
  bool pending;            // `next` waits for a read to end
  bool unread;             // a read gives `current`
  bool data_available;     // DAV is low
  uint8_t fallback_timer;  // fields for which an automatic mode keeps to its preferred service
} lc747_data_port;

void lc747_data_port_init(lc747_data_port *port, uint32_t clk_hz);

// The LC747_DATA_* bits of the coming tick.
uint8_t lc747_data_port_outputs(const lc747_data_port *port);

// True if, while the bus holds these levels, only `reset` can change sda_oe or a register. A caller
// that feeds those back, to SDA or to the separator, runs single ticks while this is false.
bool lc747_data_port_bus_rests(const lc747_data_port *port, bool scl, bool sda);

// Plays `ticks` ticks of `cvin` (codes up to 1023), and writes a byte of LC747_DATA_* for each.
void lc747_data_port_run(lc747_data_port *port, const lc747_data_inputs *inputs,
                         const uint16_t *cvin, size_t ticks, uint8_t *out);

#endif
