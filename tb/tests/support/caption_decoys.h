// SPDX-License-Identifier: MIT
// Lines that carry no caption, to count how many pass as one.
#ifndef LC747_TB_TESTS_SUPPORT_CAPTION_DECOYS_H
#define LC747_TB_TESTS_SUPPORT_CAPTION_DECOYS_H

#include <stdint.h>

enum { CAPTION_DECOY_LINES = 10000, CAPTION_DECOY_LIMIT = 20 };  // at most 0.2% may pass

typedef enum {
  CAPTION_DECOY_NOISE,    // from 26 dB to 2 dB
  CAPTION_DECOY_PICTURE,  // from ffmpeg's generators
  CAPTION_DECOY_SERVICE,  // libzvbi's teletext, VPS and WSS, with random data
  CAPTION_DECOY_KINDS,
} caption_decoy;

// How many of CAPTION_DECOY_LINES lines the slicer accepts, or -1 if ffmpeg gave too few.
int caption_decoys_passed(caption_decoy kind, uint32_t clk_hz);

#endif
