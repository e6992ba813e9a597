// SPDX-License-Identifier: MIT
// Recovers the 16 data bits of one caption line: the level from the run-in, the clock from the
// start bit's edge, and the verdict from how well the line fits the pattern at that clock.
#include "c_model/slicer/caption_slicer.h"

enum {
  BIT = 32,  // samples
  HALF_BIT = BIT / 2,
  LEVEL_SHIFT = 6,
  LOWPASS_SHIFT = 3,
  FIRST_LEVEL = 512,  // a code above any blanking level
  PATTERN_ERROR_LIMIT = 16,
  LEAST_MARGIN = 512,
  // Values of `sample_count`.
  LEVEL_SLOW = 192,
  LEVEL_END = 272,
  SEARCH_START = 320,
  SEARCH_END = 400,
  // Values of `since_edge`.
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

// Whether `delayed_high`, the sliced signal of eight bits ago, breaks the run-in or the two zero
// bits.
static bool is_pattern_error(uint32_t since_edge, bool delayed_high) {
  const bool expected = since_edge < RUN_IN_END && since_edge % BIT >= HALF_BIT;
  const bool centre = since_edge % HALF_BIT >= CHECK_FIRST && since_edge % HALF_BIT <= CHECK_LAST;
  return since_edge >= HALF_BIT && since_edge < CHECK_END && centre && delayed_high != expected;
}

static lc747_caption_verdict judge(const lc747_caption_slicer *s) {
  const bool no_start_bit = s->sample_count == SEARCH_END && s->since_edge < HALF_BIT;
  const bool data_bit_ends = s->since_edge >= BIT && s->since_edge % BIT == DUMP_PHASE;
  const bool low_margin = s->sum >= -LEAST_MARGIN && s->sum < LEAST_MARGIN;
  if (no_start_bit || s->pattern_errors == PATTERN_ERROR_LIMIT || (data_bit_ends && low_margin)) {
    return LC747_CAPTION_REJECTED;
  }
  return s->since_edge == LAST_DUMP ? LC747_CAPTION_ACCEPTED : LC747_CAPTION_BUSY;
}

static void integrate(lc747_caption_slicer *s) {
  if (s->since_edge % BIT == DUMP_PHASE) {
    s->word = (uint16_t)(s->word >> 1 | (s->sum >= 0) << 15);
    s->sum = 0;
  } else {
    s->sum += s->diff;
  }
}

static void follow_pattern(lc747_caption_slicer *s) {
  const bool high = s->lowpass >= 0;
  bool *const delayed_high = &s->history[s->sample_count % LC747_CAPTION_HISTORY];
  s->pattern_errors += is_pattern_error(s->since_edge, *delayed_high);
  *delayed_high = high;
  s->since_edge = s->since_edge >= HALF_BIT || (high && s->sample_count >= SEARCH_START)
                      ? s->since_edge + 1
                      : 0;
}

static void filter(lc747_caption_slicer *s, int32_t sample) {
  const int32_t diff = sample - (s->level >> LEVEL_SHIFT);
  const int32_t lowpass_step = s->diff - shift_down(s->lowpass, LOWPASS_SHIFT);
  if (s->sample_count < LEVEL_SLOW || (s->sample_count < LEVEL_END && s->sample_count % 2 == 1)) {
    s->level += s->diff;
  }
  s->lowpass += s->lowpass_step;
  s->lowpass_step = lowpass_step;
  s->diff = diff;
}

// Each step reads only what the later ones change, so all see the values from before the sample.
static void take_sample(lc747_caption_slicer *s, int32_t sample) {
  s->verdict = judge(s);
  integrate(s);
  follow_pattern(s);
  filter(s, sample);
  s->sample_count++;
}

void lc747_caption_slicer_start(lc747_caption_slicer *slicer) {
  *slicer = (lc747_caption_slicer){.level = FIRST_LEVEL << LEVEL_SHIFT};
}

void lc747_caption_slicer_run(lc747_caption_slicer *slicer, uint32_t sample_step,
                              const uint16_t *cvin, size_t count) {
  const uint32_t turn = 1U << LC747_CAPTION_PHASE_BITS;
  for (size_t i = 0; i < count && slicer->verdict == LC747_CAPTION_BUSY; i++) {
    if (slicer->phase >= turn) {
      take_sample(slicer, cvin[i]);
    }
    slicer->phase = slicer->phase % turn + sample_step;
  }
}
