// SPDX-License-Identifier: MIT
// Writes the .gtkw files with which GTKWave opens a waveform ready to read.
#ifndef SIM_WAVE_GTKW_H
#define SIM_WAVE_GTKW_H

#include "c_model/lc747.h"
#include "sim/wave/dump.h"

// The waveform's ends, and the first of each thing that is worth looking at.
typedef enum {
  GTKW_START,
  GTKW_END,
  GTKW_MISMATCH,
  GTKW_DOT,        // of a character
  GTKW_SERIAL,     // an edge of SCLK
  GTKW_DATA_LINE,  // that of captions or VPS
  GTKW_MOMENTS
} gtkw_moment;
#define GTKW_NEVER UINT64_MAX

typedef struct {
  lc747_part part;
  uint32_t clock_hz;
  uint64_t moments[GTKW_MOMENTS];  // in nanoseconds
  uint32_t differing;              // the digital outputs that differ at GTKW_MISMATCH
  // Of a mismatch; each is NULL if there is none. The last two are names under `model.state`.
  const char *block;  // at fault, which chooses the first layout
  const char *item;   // that differs
  const char *cell;   // that differs, or else that the beam is in
  bool item_is_signed;
} gtkw_view;

// With no moments yet.
gtkw_view gtkw_view_of(lc747_part part, uint32_t clock_hz);

// Whether a dump can have this name, and a .gtkw file can hold it.
bool gtkw_path_valid(const char *dump_path, fault *why);
// The part's layouts for a dump "a.fst" are "a.gtkw" (index 0), "a.host.gtkw" and so on. NULL past
// the last, and for standard output, which has none. The caller frees the result.
char *gtkw_path(const char *dump_path, lc747_part part, size_t index);
// Writes them all; the first is a copy of the one for `view->block`, or else of the video's.
// A signal that the dump lacks becomes a comment.
bool gtkw_write(const char *dump_path, const dump *signals, const gtkw_view *view, fault *why);

#endif
