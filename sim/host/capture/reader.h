// SPDX-License-Identifier: MIT
// What the parser of each file format works on.
#ifndef SIM_HOST_CAPTURE_READER_H
#define SIM_HOST_CAPTURE_READER_H

#include "sim/base/lines.h"
#include "sim/base/units.h"
#include "sim/host/capture/channels.h"

enum { CAPTURE_MOST_HOURS = 100 };
#define CAPTURE_MOST_PS (CAPTURE_MOST_HOURS * INT64_C(3600) * PS_PER_S)

typedef struct {
  line_reader lines;
  channel_list channels;
  uint64_t rate_hz;  // the sample rate; 0 if it is not known
  bool rate_given;   // by the user, so the file's own is ignored
  bool simulated;    // the times are exact, not sampled
  bool seconds_assumed;
  tap taps[HOST_PIN_COUNT];
  host_state state;
  host_levels known;  // the pins that have had a level
  bool went_unknown;  // one of those has lost it, in this state
  bool ended;
} reader;

typedef struct {
  size_t size;  // of `parser`, which is zeroed at first
  // Reads up to the data, and lists the channels.
  bool (*open)(void *parser, reader *from, fault *why);
  // Reads the next time in the file and the tapped levels at that time, or else sets `ended`.
  bool (*next)(void *parser, reader *from, fault *why);
  void (*release)(void *parser);
} reader_format;

extern const reader_format VCD_FORMAT, CSV_FORMAT, SESSION_FORMAT;

// Takes a pin's level as VCD or VHDL write it. `z` is high, as the pins have pull-ups, and `x`
// keeps the level before. False if the character is not a level.
bool reader_put(reader *self, host_pin pin, char level);
// Takes a sample rate from the start of `text`, such as "24 MHz", if there is one.
void reader_take_rate(reader *self, const char *text, rate_label label);
// Faults for the line last read. They return false.
bool reader_too_long(const reader *self, fault *why);
bool reader_backwards(const reader *self, const char *time, fault *why);

#endif
