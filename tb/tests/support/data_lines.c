// SPDX-License-Identifier: MIT
// Draws data lines with libzvbi, and degrades them.
#include "tb/tests/support/data_lines.h"

#include <libzvbi.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "c_model/base/ticks.h"

// libzvbi's 8-bit levels. Three codes a step leave room for noise.
enum {
  BLANK = 80,
  CODES_PER_STEP = 3,
  SWING = (DATA_WHITE_CODE - DATA_BLANK_CODE) / CODES_PER_STEP,
  NOISE_HZ = 5000000,
  NOISE_TAPS = 32,
  FINEST = 4,
};

static const struct {
  unsigned id, frame_line, bytes;
} SERVICES[LC747_SERVICES] = {
    [LC747_TELETEXT] = {VBI_SLICED_TELETEXT_B, 10, 42},
    [LC747_VPS] = {VBI_SLICED_VPS, 16, 13},
    [LC747_WSS] = {VBI_SLICED_WSS_625, 23, 2},
};

unsigned data_frame_line(lc747_service service) {
  return SERVICES[service].frame_line;
}

unsigned data_zvbi_service(lc747_service service) {
  return SERVICES[service].id;
}

// SplitMix64.
uint32_t data_random(uint64_t *state) {
  uint64_t mixed = *state += 0x9E3779B97F4A7C15U;
  mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9U;
  mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EBU;
  return (uint32_t)(mixed >> 32);
}

static void require(bool success, const char *what) {
  if (success) return;
  fprintf(stderr, "libzvbi refused %s\n", what);
  abort();
}

static void describe(vbi_sampling_par *sampling, uint32_t clk_hz, lc747_service service) {
  sampling->scanning = 625;
  sampling->sampling_format = VBI_PIXFMT_YUV420;
  sampling->sampling_rate = (int)clk_hz;
  sampling->bytes_per_line = (int)lc747_line_ticks(clk_hz, true);
  sampling->start[0] = (int)SERVICES[service].frame_line;
  sampling->count[0] = 1;
  sampling->synchronous = TRUE;
}

static void draw_data(uint8_t *raw, const data_channel *channel, lc747_service service,
                      const uint8_t *data) {
  vbi_sliced sliced = {.id = SERVICES[service].id, .line = SERVICES[service].frame_line};
  memcpy(sliced.data, data, SERVICES[service].bytes);
  vbi_sampling_par sampling = {0};
  size_t fine = channel->delay_ns ? FINEST : 1;  // libzvbi delays by whole samples
  describe(&sampling, channel->clk_hz, service);
  size_t count = (size_t)sampling.bytes_per_line;
  sampling.bytes_per_line *= (int)fine;
  sampling.sampling_rate = (int)lround((double)fine * channel->clk_hz / (1 + channel->rate_error));
  sampling.offset = (int)lround(-1e-9 * channel->delay_ns * sampling.sampling_rate);
  uint8_t image[FINEST * DATA_MAX_SAMPLES];
  int white = BLANK + (int)lround(SWING * (1 + channel->gain_error));
  require(vbi_raw_vbi_image(image, sizeof image, &sampling, BLANK, white, FALSE, &sliced, 1),
          "a line");
  for (size_t i = 0; i < count; i++) raw[i] = image[fine * i];
}

// A Hann-windowed sinc that turns white noise of rms 1 into noise of this rms.
static void design_filter(float taps[NOISE_TAPS], uint32_t clk_hz, double rms) {
  double power = 0;
  for (int i = 0; i < NOISE_TAPS; i++) {
    double at = i - (NOISE_TAPS - 1) / 2.0;
    double window = 1 + cos(2 * M_PI * at / NOISE_TAPS);
    taps[i] = (float)(window * sin(2 * M_PI * at * NOISE_HZ / clk_hz) / at);
    power += taps[i] * taps[i];
  }
  for (int i = 0; i < NOISE_TAPS; i++) taps[i] *= (float)(rms / sqrt(power));
}

static int clamp(int value, int most) {
  return value < 0 ? 0 : value > most ? most : value;
}

static void add_noise(uint8_t *raw, size_t count, const data_channel *channel, uint64_t *random) {
  float taps[NOISE_TAPS];
  float white[DATA_MAX_SAMPLES + NOISE_TAPS] = {0};
  design_filter(taps, channel->clk_hz, channel->noise * SWING);
  for (size_t i = 0; i < count + NOISE_TAPS; i += 2) {  // Box and Muller's method
    float radius = sqrtf(-2 * logf(((float)data_random(random) + 1) * 0x1p-32F));
    float angle = (float)data_random(random) * (float)(2 * M_PI * 0x1p-32);
    white[i] = radius * cosf(angle);
    white[i + 1] = radius * sinf(angle);
  }
  float noise[DATA_MAX_SAMPLES] = {0};
  for (size_t tap = 0; tap < NOISE_TAPS; tap++) {
    for (size_t i = 0; i < (count + 3) / 4 * 4; i++) noise[i] += taps[tap] * white[i + tap];
  }
  for (size_t i = 0; i < count; i++) raw[i] = (uint8_t)clamp(raw[i] + (int)lrintf(noise[i]), 255);
}

void data_draw(data_samples *line, const data_channel *channel, lc747_service service,
               const uint8_t *data, uint64_t *random) {
  memset(line->raw, BLANK, sizeof line->raw);
  if (data) draw_data(line->raw, channel, service, data);
  data_degrade(line, channel, random);
}

void data_degrade(data_samples *line, const data_channel *channel, uint64_t *random) {
  size_t count = lc747_line_ticks(channel->clk_hz, true);
  if (channel->noise > 0) add_noise(line->raw, count, channel, random);
  for (size_t i = 0; i < count; i++) {
    int code = DATA_BLANK_CODE + channel->offset_codes + CODES_PER_STEP * (line->raw[i] - BLANK);
    line->cvin[i] = (uint16_t)clamp(code, 1023);
  }
}

static void append(data_elements *elements, uint32_t pattern, int count) {
  while (count-- > 0) elements->high[elements->count++] = pattern >> count & 1;
}

data_elements data_encode(lc747_service service, const uint8_t *data) {
  data_elements made = {.service = service};
  if (service == LC747_TELETEXT) append(&made, 0xAAAAE4, 24);
  if (service == LC747_VPS) append(&made, 0xAAAA8A99, 32);
  if (service == LC747_WSS) append(&made, 0x1F1C71C7, 29);
  if (service == LC747_WSS) append(&made, 0x1E3C1F, 24);
  made.data_from = made.count;
  for (unsigned i = 0; i < (service == LC747_WSS ? 14 : 8 * SERVICES[service].bytes); i++) {
    bool bit = data[i / 8] >> (service == LC747_VPS ? 7 - i % 8 : i % 8) & 1;
    if (service == LC747_TELETEXT) append(&made, bit, 1);
    if (service == LC747_VPS) append(&made, bit ? 2 : 1, 2);
    if (service == LC747_WSS) append(&made, bit ? 070 : 007, 6);
  }
  return made;
}

void data_draw_elements(data_samples *line, uint32_t clk_hz, const data_elements *elements) {
  static const struct {
    double from_s, hz, height;
  } SHAPES[LC747_SERVICES] = {
      [LC747_TELETEXT] = {10.2e-6, 6937500, 0.66},
      [LC747_VPS] = {12.5e-6, 5e6, 5 / 7.0},
      [LC747_WSS] = {11e-6, 5e6, 5 / 7.0},
  };
  for (size_t i = 0; i < lc747_line_ticks(clk_hz, true); i++) {
    double since_s = (double)i / clk_hz - SHAPES[elements->service].from_s;
    double at = since_s * SHAPES[elements->service].hz - 0.5;
    long before = lround(floor(at));
    double share = (1 - cos(M_PI * (at - (double)before))) / 2;
    double level = 0;
    if (before >= 0 && before < elements->count) level += elements->high[before] * (1 - share);
    if (before >= -1 && before + 1 < elements->count) level += elements->high[before + 1] * share;
    long steps = lround(level * SHAPES[elements->service].height * SWING);
    line->raw[i] = (uint8_t)(BLANK + steps);
    line->cvin[i] = (uint16_t)(DATA_BLANK_CODE + CODES_PER_STEP * steps);
  }
}
