// SPDX-License-Identifier: MIT
// Reads a Scenarist caption file as one byte pair for each frame.
#ifndef SIM_VIDEO_DATA_SCC_H
#define SIM_VIDEO_DATA_SCC_H

#include <stddef.h>
#include <stdint.h>

#include "sim/base/fault.h"

enum { CAPTION_NULL = 0x80 };  // twice, it is the pair that says nothing

// The first time code is frame 0, and null pairs fill the gaps. A line that is due before the
// previous one ends follows it at once. The caller frees the result. NULL on a fault.
uint8_t *scc_read(const char *path, size_t *pairs, fault *why);

// Four hex digits, as in 942c.
bool scc_pair(const char *word, uint8_t pair[2]);

#endif
