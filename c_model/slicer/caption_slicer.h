// SPDX-License-Identifier: MIT
// Recovers the 16 data bits of one caption line from video samples. See docs/spec/captions.md.
#ifndef LC747_C_MODEL_SLICER_CAPTION_SLICER_H
#define LC747_C_MODEL_SLICER_CAPTION_SLICER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { LC747_CAPTION_HALF_BIT = 16 };  // samples

typedef enum {
  LC747_CAPTION_BUSY,
  LC747_CAPTION_ACCEPTED,
  LC747_CAPTION_REJECTED,
} lc747_caption_verdict;

typedef struct {
  lc747_caption_verdict verdict;
  uint32_t phase;         // of the sample clock
  uint32_t sample_count;  // samples since the start
  uint32_t since_edge;    // samples since the start bit's edge
  uint32_t matches;       // samples at which the last half bits were those of a run-in
  int32_t level;          // 64 times the slicing level
  int32_t diff;           // the sample less that level
  int32_t lowpass_step;   // the next change of `lowpass`
  int32_t lowpass;        // 8 times `diff`, low-pass filtered
  int32_t sum;            // of `diff` over the current bit
  uint16_t word;          // bits enter at the top
  uint8_t history[LC747_CAPTION_HALF_BIT];  // of the sliced signal, for each place in a half bit
} lc747_caption_slicer;

// Readies the slicer for a new line.
void lc747_caption_slicer_start(lc747_caption_slicer *slicer);

// Takes one code of `cvin` a tick, and 1024 samples in 4 * (quarter_line + 1) ticks.
void lc747_caption_slicer_run(lc747_caption_slicer *slicer, uint32_t quarter_line,
                              const uint16_t *cvin, size_t count);

#endif
