// SPDX-License-Identifier: MIT
// Recovers the 16 data bits of one caption line: the level from the run-in, the clock from the
// start bit's edge, and the verdict from how well the line fits the pattern at that clock.
#include "c_model/slicer/caption_slicer.h"

enum {
  BIT = 32,  // slots
  HALF_BIT = BIT / 2,
  LEVEL_SHIFT = 6,
  SMOOTH_SHIFT = 3,
  FIRST_LEVEL = 512,  // a code above any blanking level
  MISS_LIMIT = 16,
  WEAK_SUM = 512,
  // Values of `slot`.
  LEVEL_SLOW = 192,
  LEVEL_END = 272,
  HUNT_START = 320,
  HUNT_END = 400,
  // Values of `pos`.
  RUN_IN_END = 6 * BIT,
  CHECK_END = 8 * BIT,
  CHECK_FIRST = 8,  // in each half bit
  CHECK_LAST = 11,
  DUMP_PHASE = 26,  // in each bit
  LAST_DUMP = 16 * BIT + DUMP_PHASE,
};

// value >> shift, rounded down. C leaves the shift of a negative number to the compiler.
static int32_t shift_down(int32_t value, int shift) {
  return value < 0 ? ~(~value >> shift) : value >> shift;
}

// Whether `past`, the sliced signal of eight bits ago, breaks the run-in or the two zero bits.
static bool is_miss(uint32_t pos, bool past) {
  const bool expected = pos < RUN_IN_END && pos % BIT >= HALF_BIT;
  const bool centre = pos % HALF_BIT >= CHECK_FIRST && pos % HALF_BIT <= CHECK_LAST;
  return pos >= HALF_BIT && pos < CHECK_END && centre && past != expected;
}

static lc747_caption_verdict judge(const lc747_caption_slicer *s) {
  const bool no_start_bit = s->slot == HUNT_END && s->pos < HALF_BIT;
  const bool data_bit_ends = s->pos >= BIT && s->pos % BIT == DUMP_PHASE;
  const bool weak = s->sum >= -WEAK_SUM && s->sum < WEAK_SUM;
  if (no_start_bit || s->misses == MISS_LIMIT || (data_bit_ends && weak)) {
    return LC747_CAPTION_REJECTED;
  }
  return s->pos == LAST_DUMP ? LC747_CAPTION_ACCEPTED : LC747_CAPTION_BUSY;
}

static void integrate(lc747_caption_slicer *s) {
  if (s->pos % BIT == DUMP_PHASE) {
    s->word = (uint16_t)(s->word >> 1 | (s->sum >= 0) << 15);
    s->sum = 0;
  } else {
    s->sum += s->diff;
  }
}

static void follow_pattern(lc747_caption_slicer *s) {
  const bool high = s->smooth >= 0;
  bool *const past = &s->history[s->slot % LC747_CAPTION_HISTORY];
  s->misses += is_miss(s->pos, *past);
  *past = high;
  s->pos = s->pos >= HALF_BIT || (high && s->slot >= HUNT_START) ? s->pos + 1 : 0;
}

static void filter(lc747_caption_slicer *s, int32_t sample) {
  const int32_t diff = sample - (s->level >> LEVEL_SHIFT);
  const int32_t pull = s->diff - shift_down(s->smooth, SMOOTH_SHIFT);
  if (s->slot < LEVEL_SLOW || (s->slot < LEVEL_END && s->slot % 2 == 1)) {
    s->level += s->diff;
  }
  s->smooth += s->pull;
  s->pull = pull;
  s->diff = diff;
}

// Each step reads only what the later ones change, so all see the values from before the slot.
static void take_slot(lc747_caption_slicer *s, int32_t sample) {
  s->verdict = judge(s);
  integrate(s);
  follow_pattern(s);
  filter(s, sample);
  s->slot++;
}

void lc747_caption_slicer_start(lc747_caption_slicer *slicer) {
  *slicer = (lc747_caption_slicer){.level = FIRST_LEVEL << LEVEL_SHIFT};
}

void lc747_caption_slicer_run(lc747_caption_slicer *slicer, uint32_t slot_step,
                              const uint16_t *cvin, size_t count) {
  const uint32_t turn = 1U << LC747_CAPTION_PHASE_BITS;
  for (size_t i = 0; i < count && slicer->verdict == LC747_CAPTION_BUSY; i++) {
    if (slicer->phase >= turn) {
      take_slot(slicer, cvin[i]);
    }
    slicer->phase = slicer->phase % turn + slot_step;
  }
}
