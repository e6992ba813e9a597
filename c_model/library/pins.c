// SPDX-License-Identifier: MIT
// The library's pins and straps.
#include "c_model/base/ticks.h"
#include "c_model/library/chip.h"

enum {
  MOST_LC_STEP = 0x7FFF,
  DEFAULT_LC_STEP =
      ((uint64_t)LC747_DOT_CLOCK_DEFAULT_HZ << LC747_DOT_STEP_BITS) / LC747_CLOCK_DEFAULT_HZ,
  SLOWEST_DOT_CLOCK_HZ = 1000000,
};

static const lc747_input_info INPUTS[LC747_INPUTS] = {
    [LC747_CS_N] = {"cs_n", 1, 1},
    [LC747_SCLK] = {"sclk", 1, 1},
    [LC747_SIN] = {"sin", 1, 1},
    [LC747_RST_N] = {"rst_n", 1, 1},
    [LC747_CVIN] = {"cvin", LC747_TOP_CODE, 0},
    [LC747_SYNIN] = {"synin", LC747_TOP_CODE, 0},
    [LC747_CVCR] = {"cvcr", LC747_TOP_CODE, LC747_MID_CODE},
    [LC747_CS2_N] = {"cs2_n", 1, 1},
    [LC747_SEPIN] = {"sepin", 1, 1},
    [LC747_SCL] = {"scl", 1, 1},
    [LC747_SDA] = {"sda", 1, 1},
    [LC747_MUTE_N] = {"mute_n", 1, 1},
    [LC747_SECAM] = {"secam", 1, 0},
    [LC747_LINES625] = {"lines625", 1, 0},
    [LC747_PAL] = {"pal", 1, 0},
    [LC747_FSC443] = {"fsc443", 1, 0},
    [LC747_LC_STEP] = {"lc_step", MOST_LC_STEP, DEFAULT_LC_STEP},
    [LC747_SYNC_LEVEL] = {"sync_level", 3, 0},
    [LC747_BLUE2] = {"blue2", 1, 0},
    [LC747_HSYNC_ACTIVE_LOW] = {"hsync_active_low", 1, 0},
    [LC747_VSYNC_ACTIVE_LOW] = {"vsync_active_low", 1, 0},
    [LC747_CPDT_OPEN_DRAIN] = {"cpdt_open_drain", 1, 0},
};

static const lc747_input_info LC74725_CS1_N = {"cs1_n", 1, 1};
static const lc747_input_info LC74725_SYNC_LEVEL = {"sync_level", 1, 0};

const lc747_input_info *lc747_describe_input(lc747_part part, lc747_input input) {
  const lc747_design *design = lc747_design_of(part);
  if (!design || (unsigned)input >= LC747_INPUTS || !(design->inputs & LC747_PIN(input)))
    return NULL;
  if (part == LC747_LC74725 && input == LC747_CS_N) return &LC74725_CS1_N;
  if (part == LC747_LC74725 && input == LC747_SYNC_LEVEL) return &LC74725_SYNC_LEVEL;
  return &INPUTS[input];
}

bool lc747_set(lc747 *chip, lc747_input input, unsigned value) {
  const lc747_input_info *info = lc747_describe_input(chip->state.core.part, input);
  if (!info || value > info->most) return false;
  lc747_core_drive(&chip->state.core, input, (uint16_t)value);
  return true;
}

unsigned lc747_driven(const lc747 *chip, lc747_input input) {
  return (unsigned)input < LC747_INPUTS ? chip->state.core.inputs[input] : 0;
}

bool lc747_set_dot_clock(lc747 *chip, uint32_t hz) {
  const uint32_t clk_hz = lc747_clock_hz(chip);
  if (hz < SLOWEST_DOT_CLOCK_HZ || hz > clk_hz / 2) return false;
  // Half the clock itself is one more than the strap can hold.
  const uint32_t step = lc747_step(clk_hz, hz, LC747_DOT_STEP_BITS);
  return lc747_set(chip, LC747_LC_STEP, step < MOST_LC_STEP ? step : MOST_LC_STEP);
}

unsigned lc747_get(const lc747 *chip, lc747_output output) {
  return output ? lc747_output_value(chip->state.core.outputs, output) : 0;
}

uint16_t lc747_cvout(const lc747 *chip) {
  return chip->state.core.cvout;
}

uint16_t lc747_level_code(const lc747 *chip, lc747_level level) {
  return (unsigned)level < LC747_LEVELS ? chip->state.core.controls.mixer.levels.flat[level] : 0;
}
