// SPDX-License-Identifier: MIT
// A capture's channels, and which of them is on which pin.
#ifndef SIM_HOST_CAPTURE_CHANNELS_H
#define SIM_HOST_CAPTURE_CHANNELS_H

#include "sim/base/fault.h"
#include "sim/host/capture/host_pins.h"

enum { CHANNELS_MOST = 200000, CHANNEL_MOST_NAME_BYTES = 1024 };

typedef struct {
  char *name;       // with its scopes: "top.osd.cs_n"
  size_t leaf;      // where the last part of the name starts
  unsigned depth;   // of its scope
  char *code;       // a VCD's identifier, which several names may share; or NULL
  size_t column;    // in a CSV, or among the bits of a session's sample
  unsigned bit;     // of the column's value, where that packs several channels
  int left, right;  // a vector's range; both 0 for one wire
} channel;

typedef struct {
  channel *list;
  size_t count;
} channel_list;

// Where a pin's level comes from.
typedef struct {
  const channel *channel;  // NULL if the pin was not captured
  unsigned bit;            // counted from the right
  bool inverted;
} tap;

// The list takes over the channel's strings.
void channels_add(channel_list *channels, channel added);
void channels_free(channel_list *channels);

// Chooses a channel for each pin of the part: as `map` says ("cs=D0,sclk=D1", or NULL), or else by
// its usual names. The fault has no file yet.
bool channels_match(const channel_list *channels, lc747_part part, const char *map,
                    tap taps[HOST_PIN_COUNT], fault *why);
// The choice, written as a map. The caller frees it.
char *channels_map_text(const tap taps[HOST_PIN_COUNT]);

#endif
