// SPDX-License-Identifier: MIT
// The internal sync generator: "Internal generator" in docs/spec/raster.md.
#ifndef LC747_C_MODEL_SYNC_GENERATOR_H
#define LC747_C_MODEL_SYNC_GENERATOR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Where the beam is.
typedef struct {
  uint16_t x, line;
  bool field2, lines625;
} lc747_position;

typedef struct {
  bool want625, progressive, stop;
} lc747_generator_controls;

typedef struct {
  lc747_position at;
  bool non_interlaced;
  uint16_t line_ticks[2];  // by lines625
  uint16_t sync_ticks, equalising_ticks;
} lc747_generator;

void lc747_generator_init(lc747_generator *generator, uint32_t clk_hz);

// For how many of the next `ticks` only x moves, rising by one a tick.
size_t lc747_generator_steady(const lc747_generator *generator,
                              const lc747_generator_controls *controls, size_t ticks);

// Advances by any number of ticks from 1 up.
void lc747_generator_run(lc747_generator *generator, const lc747_generator_controls *controls,
                         size_t ticks);

// `sync_tip` at `x` on the present line. `until` gets an x above it before which `sync_tip` stays
// the same.
bool lc747_generator_sync_tip(const lc747_generator *generator, unsigned x, unsigned *until);

typedef struct {
  bool hsync, vsync;
  unsigned until;  // an x above the one asked for, before which both stay the same
} lc747_generator_pulses;

// `internal_hsync` and `internal_vsync` at `x` on the present line.
lc747_generator_pulses lc747_generator_pulses_at(const lc747_generator *generator, unsigned x);

#endif
