// SPDX-License-Identifier: MIT
// One line of teletext, VPS or WSS, from waveform to bytes (docs/spec/data-slicer.md).
#ifndef LC747_C_MODEL_SLICER_DATA_SLICER_H
#define LC747_C_MODEL_SLICER_DATA_SLICER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "c_model/slicer/data_registers.h"

typedef enum { LC747_TELETEXT, LC747_VPS, LC747_WSS, LC747_SERVICES } lc747_service;

typedef enum {
  LC747_SLICER_IDLE,
  LC747_SLICER_PORCH,
  LC747_SLICER_WAIT,
  LC747_SLICER_SEARCH,
  LC747_SLICER_DATA,
  LC747_SLICER_DONE,
} lc747_slicer_stage;

enum {
  LC747_SLICER_MEMORY = 7,  // samples that the filter reaches back at 60 MHz
  LC747_LINE_BYTES = 42,
};

// What follows the start code. The first bit on air is bit 7 of its byte.
typedef struct {
  uint8_t bytes[LC747_LINE_BYTES];
  bool violated[LC747_LINE_BYTES];  // a bit of this byte is not biphase
  uint16_t doubts;                  // elements that were too near the slice level to be sure of
} lc747_data_line;

// Everything that is set afresh when a line starts.
typedef struct {
  int32_t diff, sample;
  int32_t level_step, phase_step;
  int32_t sum;
  uint32_t history;
  uint16_t level, phase;
  uint16_t margin;  // 128 times the distance from the level within which a sample is doubtful
  uint16_t bits;
  uint8_t element;  // within the bit
  bool phase_msb;   // the phase was in its upper half a tick ago
  bool run_in_seen;
  bool doubtful, was_doubtful;  // `sample`, and the element before
  bool doubt_seen;              // since the run-in was first seen
  lc747_data_line line;
} lc747_slicer_loops;

typedef struct {
  uint16_t taps, start_x;
  uint16_t step[LC747_SERVICES], deadline_x[LC747_SERVICES];
  uint16_t past[LC747_SLICER_MEMORY];  // cvin before the block, newest first
  lc747_slicer_stage stage;
  lc747_service service;
  uint8_t age;  // ticks spent in PORCH and DONE
  lc747_slicer_loops loops;
} lc747_data_slicer;

void lc747_data_slicer_init(lc747_data_slicer *slicer, uint32_t clk_hz);

// Starts a line. Call it at the end of the tick in which x is start_x.
void lc747_data_slicer_start(lc747_data_slicer *slicer, lc747_service service);

// Plays tick `at` of the block `cvin`. True in the tick of `line_done`, when loops.line is whole.
bool lc747_data_slicer_tick(lc747_data_slicer *slicer, const uint16_t *cvin, size_t at, unsigned x,
                            bool sync_lost, const uint8_t regs[LC747_DATA_REGS]);

// Keeps the end of a block for the next one. Call it after every block.
void lc747_data_slicer_remember(lc747_data_slicer *slicer, const uint16_t *cvin, size_t ticks);

#endif
