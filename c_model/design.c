// SPDX-License-Identifier: MIT
// The list of chips, and the controls that they share.
#include "c_model/design.h"

#include <string.h>

#include "c_model/base/ticks.h"

const lc747_design *lc747_design_of(lc747_part part) {
  switch (part) {
    case LC747_LC74725:
      return &lc747_lc74725;
    case LC747_LC74760:
      return &lc747_lc74760;
    case LC747_LC74775:
      return &lc747_lc74775;
  }
  return NULL;
}

lc747_controls lc747_design_controls(const lc747_design *design, const lc747_settings *settings,
                                     bool reset) {
  lc747_controls controls = {0};
  memset(controls.text.vsize, 1, sizeof controls.text.vsize);
  memset(controls.text.hsize, 1, sizeof controls.text.hsize);
  design->derive(settings, &controls);
  controls.sync.reset = controls.slicer.reset = reset;
  controls.mixer.has_chablk = design->info.outputs & LC747_OUT_CHABLK;
  return controls;
}

void lc747_design_modes(lc747_controls *controls, bool bit_int, bool non, bool oscstp, bool dspon) {
  controls->raster.internal_sync = bit_int;
  controls->raster.generator.progressive = non;
  controls->raster.generator.stop = controls->sync.stop = oscstp && !bit_int && !dspon;
  controls->mixer.display = dspon;
}

uint8_t lc747_design_size(unsigned field) {
  return field < 3 ? (uint8_t)(field + 1) : 1;
}

uint16_t lc747_design_dot_step(const lc747_settings *settings, uint32_t hz) {
  return (uint16_t)lc747_step(settings->clk_hz, hz, LC747_DOT_STEP_BITS);
}

void lc747_design_attribute(lc747_mixer_controls *mixer, bool bk1, bool bk0, bool rv) {
  mixer->slow_blink = bk1;
  for (unsigned blink = 0; blink <= 1; blink++) {
    const bool blinked = bk0 && blink;
    mixer->effects[blink] = (lc747_effects){.reverse = rv && !blinked ? LC747_AT : 0,
                                            .hide = !rv && blinked ? LC747_AT : 0};
  }
}
