// SPDX-License-Identifier: MIT
// The choice of raster, and the windows on it: docs/spec/raster.md.
#ifndef LC747_C_MODEL_SYNC_RASTER_H
#define LC747_C_MODEL_SYNC_RASTER_H

#include "c_model/sync/generator.h"
#include "c_model/sync/sync.h"
#include "c_model/video/subcarrier.h"

typedef struct {
  lc747_generator_controls generator;
  bool pal, internal_sync, half_internal;
  lc747_fsc fsc;
} lc747_raster_controls;

// A range of x or of lines. It includes `from` and not `to`.
typedef struct {
  uint16_t from, to;
} lc747_range;

// The ranges of x under one standard.
typedef struct {
  lc747_range active_video, back_porch, burst_gate;
} lc747_windows;

// A span is a run of ticks in which x rises by one a tick, and the rest of the raster and all
// controls stay the same.
typedef struct {
  lc747_generator generator;
  lc747_subcarrier subcarrier;  // in the span's first tick
  lc747_windows windows[2];     // by lines625

  lc747_position at;  // of the chosen raster, in the span's first tick
  bool locked, internal, genlock, blanking;
  bool pal_switch;
  uint8_t fields;
} lc747_raster;

// A part of a line in which none of these changes.
typedef struct {
  bool active_video, back_porch, burst_gate;
  bool sync_tip;  // only while the raster is the internal one
  size_t ticks;
} lc747_zone;

void lc747_raster_init(lc747_raster *raster, uint32_t clk_hz);

// Call it before the first span, and whenever the controls change.
void lc747_raster_tune(lc747_raster *raster, const lc747_raster_controls *controls,
                       uint32_t clk_hz);

// How many of the next `ticks` the generator and the subcarrier allow in one span.
size_t lc747_raster_steady(const lc747_raster *raster, const lc747_raster_controls *controls,
                           size_t ticks);

void lc747_raster_begin_span(lc747_raster *raster, const lc747_raster_controls *controls,
                             const lc747_sync_span *external);
void lc747_raster_end_span(lc747_raster *raster, const lc747_raster_controls *controls,
                           size_t ticks);

// The zone that begins `offset` ticks into the span. It may reach beyond the span's end.
lc747_zone lc747_raster_zone(const lc747_raster *raster, const lc747_raster_controls *controls,
                             size_t offset);

#endif
