// SPDX-License-Identifier: MIT
// The steps that turn what was fitted and tallied into a verdict.
#ifndef TB_COMMAND_COMPARE_JUDGES_H
#define TB_COMMAND_COMPARE_JUDGES_H

#include "sim/font/font.h"
#include "tb/command/compare/footage.h"
#include "tb/command/compare/tally.h"

typedef struct {
  const imitation *model;
  const dot_tallies *tallies;
  const write_log *traffic;
  const charmap *characters;
  bool own_font;  // the user gave one
} evidence;

// A sample of the recording is gain * volts + offset. Either may be NAN, for not known.
typedef struct {
  double gain, offset;
} calibration;

// How the samples were scaled to `mv`.
typedef struct {
  double units_per_mv, units_at_zero;
} scaling;

void judge_levels(const imitation *model, scaling samples, calibration known, verdict *out);

// Characters that the model shows; those that the recording shows nearly whole; and those of them
// in which no dot differs.
typedef struct {
  unsigned legible, seen, same;
} character_count;

character_count count_characters(const evidence *from, const verdict *limits);

// Returns false if so many cells differ that the text's levels and position mean nothing.
bool judge_cells(const evidence *from, verdict *out);
void judge_position(const evidence *from, bool numbered, verdict *out);

// What a cell of the recording looks like.
typedef struct {
  bool named, blank, reversed;
  uint8_t code;
  int extra_dots;  // of that glyph, clear of the video, where the model has video
} likeness;

likeness cell_likeness(const evidence *from, int phase, int row, int column);

// The model beside the recording, with what differs marked. The caller frees `rgb`.
picture difference_picture(const evidence *from, const verdict *outcome);

#endif
