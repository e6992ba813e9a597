// SPDX-License-Identifier: MIT
// Characters that word processors, web pages and input methods put where ASCII was meant.
#ifndef SIM_BASE_LOOKALIKES_H
#define SIM_BASE_LOOKALIKES_H

#include <stddef.h>

#include "sim/base/fault.h"

typedef enum {
  LOOKALIKE_NONE,
  LOOKALIKE_SPACE,
  LOOKALIKE_INVISIBLE,
  LOOKALIKE_QUOTE,
  LOOKALIKE_OTHER,
} lookalike;

// The kind of the UTF-8 character at `text`, and its length in bytes.
lookalike lookalike_at(const char *text, size_t *length);
// If the word holds one, or a comma between digits, adds that to the text of a fault which the word
// may have caused, and returns true.
bool lookalike_explain(const char *word, fault *why);

#endif
