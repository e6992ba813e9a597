// SPDX-License-Identifier: MIT
// The LC74775's data port on a bench of its own: an ideal raster and a plain I2C master.
#ifndef TB_TESTS_SUPPORT_DATA_RIG_H
#define TB_TESTS_SUPPORT_DATA_RIG_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include "c_model/slicer/data_port.h"

enum { RIG_WRITE = 0x7C, RIG_READ = 0x7D, RIG_MAX_TICKS = 3840 };

typedef struct {
  lc747_data_port port;
  lc747_data_inputs in;
  uint32_t clk_hz;
  bool master_sda;
  int hold_ns;  // from SCL's fall to the master's change of SDA; may be negative
  int half_clock_ns;
  uint8_t out[RIG_MAX_TICKS];  // of the last line
  uint8_t now;                 // the outputs in the coming tick
  unsigned pulls;              // times that the slave has pulled SDA low
  unsigned moves_while_high;   // times that it has changed SDA while SCL was high
  FILE *trace;  // if set, gets a byte for each tick of bus traffic: SCL in bit 0 and SDA in bit 1
} data_rig;

void data_rig_init(data_rig *rig, uint32_t clk_hz);

// Plays one line of a 625-line frame, numbered from 1. True if DAV is low afterwards.
bool data_rig_line(data_rig *rig, unsigned frame_line, const uint16_t *cvin);

// The same, for a line that libzvbi draws without a fault.
bool data_rig_data(data_rig *rig, unsigned frame_line, lc747_service service, const uint8_t *data);

// Plays the line before a field's data lines.
void data_rig_new_field(data_rig *rig);

// Sets the master's pins and holds them. The raster stands still meanwhile.
void data_rig_pins(data_rig *rig, bool scl, bool sda, int ns);

// Bus steps, at 100 kHz unless half_clock_ns is changed. Each but STOP ends with SCL high, before
// its fall.
void data_rig_start(data_rig *rig);
void data_rig_stop(data_rig *rig);
bool data_rig_bit(data_rig *rig, bool bit);       // returns the bus level
bool data_rig_send(data_rig *rig, uint8_t byte);  // true if acknowledged
uint8_t data_rig_receive(data_rig *rig, bool acknowledge);

// Whole transfers. They return true if the slave acknowledged every byte.
bool data_rig_command(data_rig *rig, uint8_t first, uint8_t second);
bool data_rig_read(data_rig *rig, uint8_t *bytes, size_t count);

// Reads a whole result. True if it is these bytes, or all FF for NULL; if not, prints both.
bool data_rig_reads_as(data_rig *rig, const uint8_t expected[LC747_RESULT_BYTES]);

#endif
