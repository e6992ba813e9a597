// SPDX-License-Identifier: MIT
// Prints traffic for people: a line for each command, with its time, its meaning and its bytes.
#ifndef TB_COMMAND_DECODE_LISTING_H
#define TB_COMMAND_DECODE_LISTING_H

#include <stdio.h>

#include "sim/font/font.h"
#include "tb/command/decode/traffic.h"

enum { LISTING_MOST_BYTES = 32, LISTING_TEXT_SIZE = 320 };

// A line that later bytes may still add to.
typedef struct {
  int64_t ps;
  const char *label;  // names the port on a transfer's first line
  char text[LISTING_TEXT_SIZE];
  uint8_t bytes[LISTING_MOST_BYTES];
  size_t count;
} listing_line;

// Start with the first five members set and the rest zeroed.
typedef struct {
  FILE *out;
  const char *prefix;  // of every line
  lc747_part part;
  const charmap *characters;
  bool has_cpdt;
  listing_line serial, i2c;
  serial_byte last_byte;
  size_t run;  // how many characters end the serial line
  i2c_event last_i2c;
} listing;

traffic_fn listing_take;

#endif
