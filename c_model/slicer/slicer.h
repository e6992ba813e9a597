// SPDX-License-Identifier: MIT
// A chip's slicer as the core sees it: the caption block, the data port or none.
#ifndef LC747_C_MODEL_SLICER_SLICER_H
#define LC747_C_MODEL_SLICER_SLICER_H

#include "c_model/lc747.h"
#include "c_model/slicer/caption.h"
#include "c_model/slicer/data_port.h"
#include "c_model/sync/sync.h"

// Pins are as the synchroniser gives them.
typedef struct {
  bool reset, stop;
  bool mod0, cs2_n, sclk, cpdt_open_drain;  // for captions
  bool scl, sda;                            // for data
} lc747_slicer_controls;

typedef struct {
  lc747_slicer_kind kind;
  bool pulling;  // the sda_oe pin in the last tick
  union {
    lc747_caption caption;
    lc747_data_port data;
  };
} lc747_slicer;

void lc747_slicer_init(lc747_slicer *slicer, lc747_slicer_kind kind, uint32_t clk_hz);

// For how many of the next `ticks` all that the slicer feeds back stays the same: its pull on SDA,
// and the two bits that it now puts into `sync`.
size_t lc747_slicer_begin_span(const lc747_slicer *slicer, const lc747_slicer_controls *controls,
                               lc747_sync_options *sync, size_t ticks);

// Writes a byte of LC747_CAPTION_ or LC747_DATA_ bits for each tick.
void lc747_slicer_run(lc747_slicer *slicer, const lc747_slicer_controls *controls,
                      const lc747_sync_span *external, const uint16_t *cvin, size_t ticks,
                      uint8_t *signals);

#endif
