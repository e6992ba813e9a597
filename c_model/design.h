// SPDX-License-Identifier: MIT
// What makes a core one chip and not another: docs/spec/cores.md as tables and two functions.
#ifndef LC747_C_MODEL_DESIGN_H
#define LC747_C_MODEL_DESIGN_H

#include "c_model/host/commands.h"
#include "c_model/slicer/slicer.h"
#include "c_model/sync/raster.h"
#include "c_model/video/mixer.h"

#define LC747_PIN(input) (UINT32_C(1) << (input))

#define LC747_INPUTS_OF_EVERY_CORE                                                                 \
  (LC747_PIN(LC747_CS_N) | LC747_PIN(LC747_SCLK) | LC747_PIN(LC747_SIN) | LC747_PIN(LC747_RST_N) | \
   LC747_PIN(LC747_CVIN) | LC747_PIN(LC747_SYNIN))

#define LC747_OUTPUTS_OF_EVERY_CORE                                                                \
  (LC747_OUT_CHARACTER | LC747_OUT_BORDER | LC747_OUT_BLANK | LC747_OUT_KEY | LC747_OUT_HALFTONE | \
   LC747_OUT_LOCKED | LC747_OUT_LEVEL)

// What a chip's controls and status pins are made from.
typedef struct {
  uint32_t clk_hz;
  const uint8_t *registers;
  const uint16_t *straps;  // by lc747_input
  uint32_t async;          // LC747_PIN() bits, after the synchroniser
} lc747_settings;

// What the blocks give the status pins in one tick.
typedef struct {
  uint8_t sync;    // LC747_SYNC_ bits
  uint8_t slicer;  // LC747_CAPTION_ or LC747_DATA_ bits
  bool field2;     // of the chosen raster, as are these two
  bool hsync, vsync;
} lc747_signals;

typedef struct {
  lc747_sync_options sync;
  lc747_raster_controls raster;
  lc747_text_controls text;
  lc747_mixer_controls mixer;
  lc747_slicer_controls slicer;
  bool text_from_vsync_end;  // VNPSEL
  uint32_t follow_halftone;  // status pins that repeat the halftone output
} lc747_controls;

typedef struct {
  lc747_part_info info;
  uint32_t inputs;  // LC747_PIN() bits
  uint32_t async;   // those of them that a block reads through the synchroniser
  lc747_command_set commands;
  // Fills in `controls`, which comes with every row at size 1 and all else 0.
  void (*derive)(const lc747_settings *settings, lc747_controls *controls);
  // The outputs that are not delayed.
  uint32_t (*status)(const lc747_settings *settings, const lc747_signals *signals);
} lc747_design;

extern const lc747_design lc747_lc74725, lc747_lc74760, lc747_lc74775;

// NULL past the last part.
const lc747_design *lc747_design_of(lc747_part part);

lc747_controls lc747_design_controls(const lc747_design *design, const lc747_settings *settings,
                                     bool reset);

// ---- For the chips' own files: "Controls of every core" -----------------------------------------

static inline bool lc747_async(const lc747_settings *settings, lc747_input input) {
  return settings->async & LC747_PIN(input);
}

static inline uint32_t lc747_pin_if(bool high, lc747_output output) {
  return high ? (uint32_t)output : 0;
}

// Sets `internal_sync`, `progressive`, `stop` and `display` from the bits of these names.
void lc747_design_modes(lc747_controls *controls, bool bit_int, bool non, bool oscstp, bool dspon);

// The size that a two-bit field selects.
uint8_t lc747_design_size(unsigned field);

uint16_t lc747_design_dot_step(const lc747_settings *settings, uint32_t hz);

// Sets the blink rate and the effects of a chip whose cells have the one attribute `at`.
void lc747_design_attribute(lc747_mixer_controls *mixer, bool bk1, bool bk0, bool rv);

#endif
