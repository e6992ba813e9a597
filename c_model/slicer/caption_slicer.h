// SPDX-License-Identifier: MIT
// Recovers the 16 data bits of one caption line from video samples. See docs/spec/captions.md.
#ifndef LC747_C_MODEL_SLICER_CAPTION_SLICER_H
#define LC747_C_MODEL_SLICER_CAPTION_SLICER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
  LC747_CAPTION_SAMPLE_HZ = 16111888,  // 32 samples a bit, 1024 a line
  LC747_CAPTION_PHASE_BITS = 12,       // of the sample clock
  LC747_CAPTION_HISTORY = 256,         // samples between the run-in and its check
};

typedef enum {
  LC747_CAPTION_BUSY,
  LC747_CAPTION_ACCEPTED,
  LC747_CAPTION_REJECTED,
} lc747_caption_verdict;

typedef struct {
  lc747_caption_verdict verdict;
  uint32_t phase;           // of the sample clock
  uint32_t sample_count;    // samples since the start
  uint32_t since_edge;      // samples since the start bit's edge
  uint32_t pattern_errors;  // samples that differ from the pattern
  int32_t level;            // 64 times the slicing level
  int32_t diff;             // the sample less that level
  int32_t lowpass_step;     // the next change of `lowpass`
  int32_t lowpass;          // 8 times `diff`, low-pass filtered
  int32_t sum;              // of `diff` over the current bit
  uint16_t word;            // bits enter at the top
  bool history[LC747_CAPTION_HISTORY];
} lc747_caption_slicer;

// Readies the slicer for a new line.
void lc747_caption_slicer_start(lc747_caption_slicer *slicer);

// Takes one code of `cvin` a tick, while the sample clock advances by `sample_step` a tick.
void lc747_caption_slicer_run(lc747_caption_slicer *slicer, uint32_t sample_step,
                              const uint16_t *cvin, size_t count);

#endif
