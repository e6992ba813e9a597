// SPDX-License-Identifier: MIT
// A line of UTF-8 for people, and the caption character set.
#ifndef SIM_HOST_DATA_CAPTION_WORDS_H
#define SIM_HOST_DATA_CAPTION_WORDS_H

#include <stdint.h>

#include "sim/base/fault.h"

// A character is its byte, 20 to 7F, or the two bytes of its control code on data channel 1.
typedef uint16_t caption_char;

enum { CAPTION_SOLID_BLOCK = 0x7F };

typedef struct {
  char text[3072];  // holds both memories, full of three-byte characters
} caption_words;

// Both append.
void caption_say(caption_words *words, const char *format, ...) PRINTF_LIKE(2);
// A value that is no character gives a space.
void caption_say_char(caption_words *words, caption_char c);

#endif
