// SPDX-License-Identifier: MIT
// Prints traffic as a script that sends the same bytes at about the same times. The script has the
// drivers' own bit timing, not the capture's edges.
#ifndef TB_COMMAND_DECODE_SCRIPT_WRITER_H
#define TB_COMMAND_DECODE_SCRIPT_WRITER_H

#include "tb/command/decode/listing.h"

enum { WRITER_MOST_BYTES = 4096, WRITER_MOST_I2C_BYTES = 250 };

// Start with the first three members set and the rest zeroed.
typedef struct {
  listing comments;
  int64_t last_ps;           // where the capture starts; later, the start of the last statement
  int64_t longest_pause_ps;  // INT64_MAX keeps every pause whole
  int64_t ahead_ps;          // how far the script has got past `last_ps`

  uint8_t bytes[WRITER_MOST_BYTES + 1];  // of the `send` in progress, and an unfinished one
  size_t count;
  int64_t select_ps;
  bool select_due;  // the wait before it has not been written

  bool erasing;
  int64_t erase_ps;        // in the capture
  int64_t since_erase_ps;  // in the script, up to the `send` in progress

  i2c_event i2c[WRITER_MOST_I2C_BYTES];  // since START
  size_t i2c_count;
  int64_t i2c_start_ps;
  bool i2c_continued;  // part of this transfer has been written
} script_writer;

traffic_fn script_writer_take;
// Waits until the end of the capture.
void script_writer_finish(script_writer *self, int64_t end_ps);

#endif
