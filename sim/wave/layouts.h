// SPDX-License-Identifier: MIT
// The GTKWave layouts: which signals each one shows, and how.
#ifndef SIM_WAVE_LAYOUTS_H
#define SIM_WAVE_LAYOUTS_H

#include "sim/wave/gtkw.h"

typedef enum {
  ROW_END,
  ROW_GROUP,      // begins a group, which lasts until the next
  ROW_DIFFERING,  // stands for the state and the first digital output that differ, from both
                  // engines
  ROW_CELL,       // stands for the view's cell of VRAM, from both engines
  ROW_DECIMAL,    // or a single bit, or text
  ROW_SIGNED,
  ROW_HEX,
  ROW_BINARY,
  ROW_WORDS,  // by name; the dump holds them as text, under the scope `words`
  ROW_ANALOG,
  ROW_ANALOG_SIGNED,
} row_style;

typedef struct {
  row_style style;
  unsigned parts;  // a bit for each lc747_slicer_kind
  const char *label;
  const char *signal;
  const char *words;  // as for dump_declare_words()
} layout_row;

typedef struct {
  const char *ending;  // of the file's name
  const char *blocks;  // that it shows
  unsigned parts;
  // The view spans this many ticks at 27 MHz around the mismatch. With none, it spans `ticks` from
  // the moment `focus`. 0, or no such moment, is the whole waveform.
  unsigned mismatch_ticks, ticks;
  gtkw_moment focus;
  const layout_row *rows;
} layout;

// NULL past the last one that the part has.
const layout *layout_at(lc747_part part, size_t index);
// The one that shows a block, as lc747_item names them. With NULL it is the video's.
const layout *layout_of_block(const char *block);
// Adds a text signal for each ROW_WORDS whose signal the dump has.
void layouts_declare_words(dump *to, lc747_part part);

#endif
