// SPDX-License-Identifier: MIT
// Says what the byte pairs of line 21 mean (CEA-608): captions, control codes and XDS packets.
#ifndef SIM_HOST_DATA_CAPTION_TEXT_H
#define SIM_HOST_DATA_CAPTION_TEXT_H

#include <stdbool.h>
#include <stdint.h>

#include "sim/host/data/caption_page.h"
#include "sim/host/data/caption_words.h"
#include "sim/host/data/caption_xds.h"

typedef struct {
  caption_page pages[2][2];  // by data channel, then captions or text
  unsigned channel;
  bool text_mode[2];      // by data channel
  uint16_t last_control;  // the pair before, if it was a control code that took effect
} caption_field;

// Plain data. All zeros is the start of a stream.
typedef struct {
  caption_field fields[2];
  caption_xds xds;
} caption_text;

typedef struct {
  caption_words pair;     // always: `CC1 "Yo"`, `CC1 end of caption`, `padding`, `no data`
  caption_words message;  // what the pair completes, if any: `CC1: ROW / ROW`, `network: Fox`
  bool damaged;           // a parity error or a broken packet; `pair` says which
} caption_meaning;

// Takes the next two bytes of a field, parity kept. Two zeros are an empty read and change nothing.
void caption_text_feed(caption_text *text, bool field2, uint8_t first, uint8_t second,
                       caption_meaning *meaning);

// At the end of a stream, gives one caption a call that is on screen but was in no message yet.
// False when there are no more.
bool caption_text_flush(caption_text *text, caption_words *message);

#endif
