// SPDX-License-Identifier: MIT
// Gathers the XDS packets of field 2, which the LC74725's datasheet calls EDS, and words them.
#ifndef SIM_HOST_DATA_CAPTION_XDS_H
#define SIM_HOST_DATA_CAPTION_XDS_H

#include <stdbool.h>
#include <stdint.h>

#include "sim/host/data/caption_words.h"

enum {
  CAPTION_XDS_END = 0x0F,  // first bytes from 01 to this one are XDS control codes
  CAPTION_XDS_BYTES = 32,
  CAPTION_XDS_OPEN = 8,  // unfinished packets kept; one more drops the oldest
};

typedef struct {
  uint16_t id;  // its start code and type; 0 if there is no packet
  bool spoilt;  // by a parity error, or by being too long
  uint8_t length;
  uint8_t bytes[CAPTION_XDS_BYTES];
} caption_packet;

typedef struct {
  bool active;  // character pairs belong to `current`, not to a caption
  caption_packet current;
  caption_packet suspended[CAPTION_XDS_OPEN];  // the newest is first
} caption_xds;

// Takes an XDS control code, or a data pair while `active`, without parity bits. Describes the
// pair, and any packet that it completes. False if it ends a broken packet.
bool caption_xds_feed(caption_xds *xds, uint8_t first, uint8_t second, caption_words *pair,
                      caption_words *message);

#endif
