// SPDX-License-Identifier: MIT
// Recovers the 16 data bits of one caption line: the level from the run-in, the bit rate from the
// length of a line, and the phase from the start bit's edge.
#include "c_model/slicer/caption_slicer.h"

enum {
  HALF_BIT = LC747_CAPTION_HALF_BIT,
  BIT = 2 * HALF_BIT,
  LEVEL_SHIFT = 6,
  LOWPASS_SHIFT = 3,
  FIRST_LEVEL = 512,  // a code above any blanking level
  LEAST_MARGIN = 512,
  PHASE_STEP = 256,  // a quarter of the samples in a line
  PHASE_TURN = 2048,
  // The half bits that must alternate, and in how many samples.
  RUN_IN_MASK = 0xFF,
  RUN_IN_PATTERN = 0x55,
  RUN_IN_MATCHES = 4,
  ZEROS_MASK = 0x0C,  // the half bits that must be low in the middle of the start bit
  // Values of `sample_count`.
  MATCH_START = 128,
  LEVEL_SLOW = 192,
  LEVEL_END = 272,
  SEARCH_START = 328,
  SEARCH_END = 400,
  // Values of `since_edge`.
  DUMP_PHASE = 26,  // in each bit
  LAST_DUMP = 16 * BIT + DUMP_PHASE,
};

// value >> shift, rounded down. C leaves the shift of a negative number to the compiler.
static int32_t shift_down(int32_t value, int shift) {
  return value < 0 ? ~(~value >> shift) : value >> shift;
}

// The sliced signal now in bit 0, and as it was n half bits ago in bit n.
static unsigned half_bits(const lc747_caption_slicer *s) {
  return (unsigned)s->history[s->sample_count % HALF_BIT] << 1 | (s->lowpass >= 0);
}

static lc747_caption_verdict judge(const lc747_caption_slicer *s) {
  const bool no_start_bit = s->sample_count == SEARCH_END && s->since_edge < HALF_BIT;
  const bool bad_start =
      s->since_edge == HALF_BIT && (s->matches < RUN_IN_MATCHES || half_bits(s) & ZEROS_MASK);
  const bool data_bit_ends = s->since_edge >= BIT && s->since_edge % BIT == DUMP_PHASE;
  const bool low_margin = s->sum >= -LEAST_MARGIN && s->sum < LEAST_MARGIN;
  if (no_start_bit || bad_start || (data_bit_ends && low_margin)) return LC747_CAPTION_REJECTED;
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
  const unsigned recent = half_bits(s) & RUN_IN_MASK;
  const bool alternates = recent == RUN_IN_PATTERN || recent == (RUN_IN_PATTERN ^ RUN_IN_MASK);
  s->matches += alternates && s->sample_count >= MATCH_START;
  s->history[s->sample_count % HALF_BIT] = (uint8_t)recent;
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

void lc747_caption_slicer_run(lc747_caption_slicer *slicer, uint32_t quarter_line,
                              const uint16_t *cvin, size_t count) {
  for (size_t i = 0; i < count && slicer->verdict == LC747_CAPTION_BUSY; i++) {
    const bool due =
        slicer->phase < PHASE_TURN / 2;  // the phase, as a signed number, is not negative
    if (due) take_sample(slicer, cvin[i]);
    slicer->phase = (slicer->phase + PHASE_STEP - (due ? quarter_line + 1 : 0)) % PHASE_TURN;
  }
}
