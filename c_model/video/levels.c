// SPDX-License-Identifier: MIT
// Voltages and colours as DAC codes and angles.
#include "c_model/video/levels.h"

#include "c_model/base/ticks.h"

enum { MILLIVOLTS_PER_CODE = 4, WAVE_STEPS = 1 << LC747_WAVE_BITS };

// round(128 + 128 * sin(2 * pi * i / 64))
static const uint16_t SINE[WAVE_STEPS] = {
    128, 141, 153, 165, 177, 188, 199, 209, 219, 227, 234, 241, 246, 250, 254, 255,  //
    256, 255, 254, 250, 246, 241, 234, 227, 219, 209, 199, 188, 177, 165, 153, 141,  //
    128, 115, 103, 91,  79,  68,  57,  47,  37,  29,  22,  15,  10,  6,   2,   1,    //
    0,   1,   2,   6,   10,  15,  22,  29,  37,  47,  57,  68,  79,  91,  103, 115,
};

static uint16_t code_of(uint16_t millivolts, int offset) {
  return millivolts ? (uint16_t)((int)lc747_rounded(millivolts, MILLIVOLTS_PER_CODE) + offset) : 0;
}

static lc747_wave wave_of(lc747_swing millivolts, int offset) {
  const uint16_t low = code_of(millivolts.low, offset);
  const uint16_t height = code_of(millivolts.high, offset) - low;
  lc747_wave wave;
  for (size_t i = 0; i < WAVE_STEPS; i++) wave.codes[i] = low + (height * SINE[i] + 128) / 256;
  return wave;
}

lc747_levels lc747_levels_of(const lc747_voltages *voltages, int offset) {
  return (lc747_levels){.flat = {[LC747_LEVEL_SYNC] = code_of(voltages->sync, offset),
                                 [LC747_LEVEL_PEDESTAL] = code_of(voltages->pedestal, offset),
                                 [LC747_LEVEL_BORDER0] = code_of(voltages->border0, offset),
                                 [LC747_LEVEL_BORDER1] = code_of(voltages->border1, offset),
                                 [LC747_LEVEL_CHARACTER0] = code_of(voltages->character0, offset),
                                 [LC747_LEVEL_CHARACTER1] = code_of(voltages->character1, offset)},
                        .burst = wave_of(voltages->burst, offset),
                        .blue = wave_of(voltages->blue, offset),
                        .other = wave_of(voltages->other, offset)};
}

int lc747_colour_degrees(lc747_colour colour) {
  static const int16_t degrees[LC747_COLOURS] = {
      [LC747_CYAN] = 270,      [LC747_YELLOW] = 180, [LC747_RED] = 90,     [LC747_BLUE] = 0,
      [LC747_CYAN_BLUE] = 315, [LC747_GREEN] = 225,  [LC747_ORANGE] = 135, [LC747_MAGENTA] = 45};
  return degrees[colour];
}
