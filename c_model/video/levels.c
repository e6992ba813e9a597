// SPDX-License-Identifier: MIT
// Voltages and colours as DAC codes and angles.
#include "c_model/video/levels.h"

#include "c_model/base/ticks.h"

enum { MILLIVOLTS_PER_CODE = 4 };

static uint16_t code_of(uint16_t millivolts, int offset) {
  return millivolts ? (uint16_t)((int)lc747_rounded(millivolts, MILLIVOLTS_PER_CODE) + offset) : 0;
}

static lc747_swing swing_of(lc747_swing millivolts, int offset) {
  return (lc747_swing){code_of(millivolts.low, offset), code_of(millivolts.high, offset)};
}

lc747_levels lc747_levels_of(const lc747_voltages *voltages, int offset) {
  return (lc747_levels){.flat = {[LC747_LEVEL_SYNC] = code_of(voltages->sync, offset),
                                 [LC747_LEVEL_PEDESTAL] = code_of(voltages->pedestal, offset),
                                 [LC747_LEVEL_BORDER0] = code_of(voltages->border0, offset),
                                 [LC747_LEVEL_BORDER1] = code_of(voltages->border1, offset),
                                 [LC747_LEVEL_CHARACTER0] = code_of(voltages->character0, offset),
                                 [LC747_LEVEL_CHARACTER1] = code_of(voltages->character1, offset)},
                        .burst = swing_of(voltages->burst, offset),
                        .blue = swing_of(voltages->blue, offset),
                        .other = swing_of(voltages->other, offset)};
}

int lc747_colour_degrees(lc747_colour colour) {
  static const int16_t degrees[LC747_COLOURS] = {
      [LC747_CYAN] = 270,      [LC747_YELLOW] = 180, [LC747_RED] = 90,     [LC747_BLUE] = 0,
      [LC747_CYAN_BLUE] = 315, [LC747_GREEN] = 225,  [LC747_ORANGE] = 135, [LC747_MAGENTA] = 45};
  return degrees[colour];
}
