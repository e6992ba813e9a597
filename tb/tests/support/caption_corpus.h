// SPDX-License-Identifier: MIT
// The two broadcast streams of line 21 in the corpus.
#ifndef LC747_TB_TESTS_SUPPORT_CAPTION_CORPUS_H
#define LC747_TB_TESTS_SUPPORT_CAPTION_CORPUS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CAPTION_CORPUS_PAIRS = 440 };  // of field 1; field 2 has one fewer

// Reads a field's pairs, one a frame with the first byte in bits 7..0, and returns how many. Skips
// the running test if $LC747_CORPUS is not set.
size_t caption_corpus_read(bool field2, uint16_t pairs[CAPTION_CORPUS_PAIRS]);

#endif
