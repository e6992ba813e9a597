// SPDX-License-Identifier: MIT
// Seeded random numbers (SplitMix64), in integers alone, so that a seed means the same everywhere.
// C leaves the order of arguments and operands open: throw at most once in an expression.
#ifndef TB_COMMAND_REGRESS_DICE_H
#define TB_COMMAND_REGRESS_DICE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
  uint64_t state;
} dice;

static inline uint64_t dice_bits(dice *self) {
  uint64_t mixed = self->state += 0x9E3779B97F4A7C15U;
  mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9U;
  mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EBU;
  return mixed ^ mixed >> 31;
}

static inline unsigned dice_below(dice *self, uint64_t count) {
  return (unsigned)((dice_bits(self) >> 32) * count >> 32);
}

// Both ends are included.
static inline int dice_range(dice *self, int least, int most) {
  return least + (int)dice_below(self, (uint64_t)((int64_t)most - least + 1));
}

static inline bool dice_chance(dice *self, unsigned percent) {
  return dice_below(self, 100) < percent;
}

// From 1 to `most`, with each octave about as likely as the next.
static inline unsigned dice_spread(dice *self, unsigned most) {
  unsigned octaves = 1;
  while (most >> octaves > 1) octaves++;
  return 1 + dice_below(self, most >> dice_below(self, octaves));
}

// An index, in proportion to its weight. The weights must not all be 0.
static inline size_t dice_weighted(dice *self, const unsigned *weights, size_t count) {
  unsigned total = 0;
  for (size_t i = 0; i < count; i++) total += weights[i];
  size_t index = 0;
  for (unsigned at = dice_below(self, total); index + 1 < count && at >= weights[index]; index++)
    at -= weights[index];
  return index;
}

#define DICE_PICK(self, array) ((array)[dice_below(self, sizeof(array) / sizeof((array)[0]))])

#endif
