// SPDX-License-Identifier: MIT
// Teletext, VPS and WSS lines as libzvbi draws them, with noise, in the chip's codes.
#ifndef TB_TESTS_SUPPORT_DATA_LINES_H
#define TB_TESTS_SUPPORT_DATA_LINES_H

#include <stdbool.h>
#include <stdint.h>

#include "c_model/slicer/data_slicer.h"

enum { DATA_MAX_SAMPLES = 3840, DATA_BLANK_CODE = 393, DATA_WHITE_CODE = 735 };

// Every field but clk_hz may be 0, for a perfect line.
typedef struct {
  uint32_t clk_hz;
  double noise;       // rms of white Gaussian noise up to 5 MHz, as a share of blanking to white
  double gain_error;  // of the data: -0.4 is 60%
  double rate_error;  // 0.001 is 0.1% fast
  int delay_ns;
  int offset_codes;
} data_channel;

typedef struct {
  uint8_t raw[DATA_MAX_SAMPLES];  // the same samples as libzvbi takes them
  uint16_t cvin[DATA_MAX_SAMPLES];
} data_samples;

// The next number of the sequence that `state` stands for. Any seed will do.
uint32_t data_random(uint64_t *state);

// The frame line that we use for a service.
unsigned data_frame_line(lc747_service service);
// libzvbi's number for it.
unsigned data_zvbi_service(lc747_service service);

// Draws a line from the leading edge of sync, but without the pulse. `data` is as libzvbi slices
// it; NULL draws none.
void data_draw(data_samples *line, const data_channel *channel, lc747_service service,
               const uint8_t *data, uint64_t *random);
// Adds the channel's noise to `raw`, and makes `cvin` from that with the channel's offset.
void data_degrade(data_samples *line, const data_channel *channel, uint64_t *random);

// A line as a row of high and low elements, for tests that spoil some of them.
typedef struct {
  lc747_service service;
  unsigned count;
  unsigned data_from;  // the first element after the start code
  bool high[360];
} data_elements;

data_elements data_encode(lc747_service service, const uint8_t *data);
void data_draw_elements(data_samples *line, uint32_t clk_hz, const data_elements *elements);

#endif
