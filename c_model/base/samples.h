// SPDX-License-Identifier: MIT
// Loops over the model's own arrays of ticks. They work in whole groups, which any compiler turns
// into vector instructions, so they may run up to LC747_GROUP - 1 items past `count`: each array
// has that much room to spare, and is written from left to right.
#ifndef LC747_C_MODEL_BASE_SAMPLES_H
#define LC747_C_MODEL_BASE_SAMPLES_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum {
  LC747_GROUP = 16,
  LC747_TOP_CODE = 1023,  // of an analog pin
  LC747_MID_CODE = 512,
};

static inline size_t lc747_least(size_t a, size_t b) {
  return a < b ? a : b;
}

static inline void lc747_fill_codes(uint16_t *to, uint16_t code, size_t count) {
  uint16_t group[LC747_GROUP];
  for (size_t i = 0; i < LC747_GROUP; i++) group[i] = code;
  for (size_t at = 0; at < count; at += LC747_GROUP) memcpy(to + at, group, sizeof group);
}

#endif
