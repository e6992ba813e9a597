// SPDX-License-Identifier: MIT
// What the bytes read from the LC74775's I2C port say, as a line of text for people.
#ifndef SIM_HOST_DATA_MEANING_H
#define SIM_HOST_DATA_MEANING_H

#include <stddef.h>
#include <stdint.h>

enum { MEANING_MAX = 320 };

// `mode` is VPM; bits above it are ignored. `bytes` are one read from its start, of any length.
// Returns `text`, such as "VPS: network DC1, programme label 1 Nov 22:15, stereo, type FF".
const char *meaning_of_read(char text[MEANING_MAX], unsigned mode, const uint8_t *bytes,
                            size_t count);

#endif
