// SPDX-License-Identifier: MIT
// Lines of 525-line video for the caption slicer: libzvbi's waveforms, through a channel.
#include "tb/tests/support/caption_lines.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "c_model/base/ticks.h"

enum { NOISE_HZ = 5000000, TAPS = 32 };
enum { ZEROS_NS = 25600 };  // between the run-in and the start bit

uint32_t caption_random(uint64_t *seed) {
  *seed = *seed * 6364136223846793005U + 1442695040888963407U;
  return (uint32_t)(*seed >> 32);
}

uint16_t caption_random_pair(uint64_t *seed) {
  const uint32_t bits = caption_random(seed);
  return (uint16_t)(vbi_par8(bits >> 8 & 0x7F) | vbi_par8(bits >> 24 & 0x7F) << 8);
}

static void describe(vbi_sampling_par *sampling, unsigned frame_line) {
  sampling->scanning = 525;
  sampling->sampling_format = VBI_PIXFMT_YUV420;
  sampling->start[0] = (int)frame_line;
  sampling->count[0] = 1;
  sampling->synchronous = TRUE;
}

static uint32_t longest_line(uint32_t clk_hz) {
  return lc747_line_ticks(clk_hz, false) * 104 / 100;
}

void caption_draw_blank(caption_line *line) {
  memset(line->samples, CAPTION_BLANK, sizeof line->samples);
}

void caption_draw_service(caption_line *line, const caption_channel *channel,
                          const vbi_sliced *sliced) {
  vbi_sampling_par sampling = {0};
  describe(&sampling, sliced->line);
  sampling.sampling_rate = (int)lround(channel->clk_hz / (1 + channel->rate_error));
  sampling.bytes_per_line = (int)longest_line(channel->clk_hz);
  sampling.offset = (int)lround(-1e-9 * channel->delay_ns * channel->clk_hz);
  const int white = CAPTION_BLANK + (int)lround(CAPTION_SWING * (1 + channel->gain_error));
  caption_draw_blank(line);
  if (!vbi_raw_vbi_image(line->samples, sizeof line->samples, &sampling, CAPTION_BLANK, white,
                         FALSE, sliced, 1)) {
    fprintf(stderr, "libzvbi cannot draw service %#x\n", sliced->id);
    abort();
  }
}

void caption_draw(caption_line *line, const caption_channel *channel, uint16_t pair) {
  const vbi_sliced sliced = {VBI_SLICED_CAPTION_525, 21, {(uint8_t)pair, (uint8_t)(pair >> 8)}};
  caption_draw_service(line, channel, &sliced);
  if (channel->run_in_delay_ns == 0) return;
  caption_channel moved = *channel;
  moved.delay_ns += channel->run_in_delay_ns;
  caption_line run_in;
  caption_draw_service(&run_in, &moved, &sliced);
  const double zeros_ns = ZEROS_NS / (1 + channel->rate_error) + channel->delay_ns;
  memcpy(line->samples, run_in.samples, lc747_ns_ticks(channel->clk_hz, (uint32_t)zeros_ns));
}

// A windowed sinc that turns white noise of rms 1 into the channel's noise.
static void design_filter(float taps[TAPS], const caption_channel *channel) {
  double power = 0;
  for (int i = 0; i < TAPS; i++) {
    const double t = i - (TAPS - 1) / 2.0;
    const double tap = sin(2 * M_PI * t * NOISE_HZ / channel->clk_hz) / t * cos(M_PI * t / TAPS);
    taps[i] = (float)tap;
    power += tap * tap;
  }
  const double gain = CAPTION_SWING / pow(10, channel->snr_db / 20) / sqrt(power);
  for (int i = 0; i < TAPS; i++) taps[i] *= (float)gain;
}

// Two independent normal values, by Marsaglia's polar method.
static void draw_normals(float pair[2], uint64_t *seed) {
  float square = 0;
  while (square == 0 || square >= 1) {
    for (int i = 0; i < 2; i++) pair[i] = (float)caption_random(seed) * 0x1p-31F - 1;
    square = pair[0] * pair[0] + pair[1] * pair[1];
  }
  const float scale = sqrtf(-2 * logf(square) / square);
  for (int i = 0; i < 2; i++) pair[i] *= scale;
}

void caption_add_noise(caption_line *line, const caption_channel *channel, uint64_t *seed) {
  if (channel->snr_db == 0) return;
  const uint32_t count = longest_line(channel->clk_hz);
  float taps[TAPS];
  float white[CAPTION_MAX_SAMPLES + TAPS] = {0};
  design_filter(taps, channel);
  for (uint32_t i = 0; i < count + TAPS; i += 2) draw_normals(&white[i], seed);
  for (uint32_t i = 0; i < count; i++) {
    float value = (float)line->samples[i] + 0.5F;
    for (uint32_t k = 0; k < TAPS; k++) value += taps[k] * white[i + k];
    line->samples[i] = value < 0 ? 0 : value > UINT8_MAX ? UINT8_MAX : (uint8_t)value;
  }
}
