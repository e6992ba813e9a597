// SPDX-License-Identifier: MIT
// Voltages and colours as DAC codes and angles: "Level" in docs/spec/mixer.md.
#ifndef LC747_C_MODEL_VIDEO_LEVELS_H
#define LC747_C_MODEL_VIDEO_LEVELS_H

#include <stdbool.h>
#include <stdint.h>

#include "c_model/lc747.h"

typedef enum {
  LC747_CYAN,
  LC747_YELLOW,
  LC747_RED,
  LC747_BLUE,
  LC747_CYAN_BLUE,
  LC747_GREEN,
  LC747_ORANGE,
  LC747_MAGENTA,
  LC747_COLOURS,
} lc747_colour;

enum { LC747_LEVELS = LC747_LEVEL_CHARACTER1 + 1, LC747_WAVE_BITS = 6 };

// The two ends of a sine, in mV.
typedef struct {
  uint16_t low, high;
} lc747_swing;

// One row of a voltage table in docs/spec/cores.md, in mV. A level that the chip lacks is 0.
typedef struct {
  uint16_t sync, pedestal;
  lc747_swing burst;
  uint16_t border0, border1, character0, character1;
  lc747_swing blue, other;  // the background, by its colour
} lc747_voltages;

// One turn of a sine, as codes. It begins at its middle.
typedef struct {
  uint16_t codes[1 << LC747_WAVE_BITS];
} lc747_wave;

// The voltages as codes.
typedef struct {
  uint16_t flat[LC747_LEVELS];  // by lc747_level; 0 for the video and the sines
  lc747_wave burst, blue, other;
} lc747_levels;

// `offset` is added to every code.
lc747_levels lc747_levels_of(const lc747_voltages *voltages, int offset);

int lc747_colour_degrees(lc747_colour colour);

#endif
