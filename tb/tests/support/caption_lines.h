// SPDX-License-Identifier: MIT
// Lines of 525-line video for the caption slicer: libzvbi's waveforms, through a channel.
#ifndef LC747_TB_TESTS_SUPPORT_CAPTION_LINES_H
#define LC747_TB_TESTS_SUPPORT_CAPTION_LINES_H

#include <libzvbi.h>
#include <stdint.h>

// Lines are 8-bit, so that libzvbi and ffmpeg can read the very samples that we do. These levels
// leave room for noise on both sides.
enum { CAPTION_BLANK = 80, CAPTION_SWING = 114, CAPTION_MAX_SAMPLES = 4096 };

// Every field but clk_hz may be 0, for a perfect line.
typedef struct {
  uint32_t clk_hz;
  double snr_db;      // blanking-to-white over the rms of white noise up to 5 MHz; 0 for none
  double gain_error;  // of the data: -0.4 is 60%
  double rate_error;  // 0.001 is 0.1% fast
  double delay_ns;
  double run_in_delay_ns;  // against the start bit
} caption_channel;

// From the leading edge of sync, but without the pulse.
typedef struct {
  uint8_t samples[CAPTION_MAX_SAMPLES];
} caption_line;

// 32 random bits. Any seed will do.
uint32_t caption_random(uint64_t *seed);
// Two random bytes with odd parity. A pair has its first byte in bits 7..0.
uint16_t caption_random_pair(uint64_t *seed);

// These three draw without noise.
void caption_draw_blank(caption_line *line);
void caption_draw(caption_line *line, const caption_channel *channel, uint16_t pair);
void caption_draw_service(caption_line *line, const caption_channel *channel,
                          const vbi_sliced *sliced);

void caption_add_noise(caption_line *line, const caption_channel *channel, uint64_t *seed);

#endif
