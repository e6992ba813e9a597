// SPDX-License-Identifier: MIT
// Numbers, times and names as users write them. A fault's text has no file or line yet: the caller
// adds them with fault_locate().
#ifndef SIM_BASE_WORDS_H
#define SIM_BASE_WORDS_H

#include <stddef.h>
#include <stdint.h>

#include "sim/base/fault.h"

// Decimal, 0x.. or 0b.., from 0 to `most`. `what` names the value in a message.
bool word_number(const char *word, const char *what, uint64_t most, uint64_t *value, fault *why);
// A byte in hex: C0, 0xC0, $C0 or C0h.
bool word_byte(const char *word, uint8_t *value, fault *why);
// 27000000, 27e6, 27M, 27MHz or 6750kHz.
bool word_hertz(const char *word, const char *what, double *hertz, fault *why);
// A number and one of ns, us, µs, ms or s.
bool word_seconds(const char *word, double *seconds, fault *why);

// Finds `word` in a table, in any letter case. Each of the `count` entries is `stride` bytes long
// and starts with a `const char *` name. The fault suggests the nearest name, or lists them.
bool word_lookup(const char *word, const char *what, const void *table, size_t count, size_t stride,
                 size_t *index, fault *why);
#define WORD_LOOKUP(word, what, table, index, why) \
  word_lookup(word, what, table, sizeof(table) / sizeof((table)[0]), sizeof((table)[0]), index, why)

#endif
