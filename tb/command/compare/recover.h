// SPDX-License-Identifier: MIT
// Rebuilds a chip's font from a recording of its script in tb/examples/glyphs/.
#ifndef TB_COMMAND_COMPARE_RECOVER_H
#define TB_COMMAND_COMPARE_RECOVER_H

#include "sim/font/font.h"
#include "tb/command/compare/footage.h"

typedef struct {
  font glyphs;
  double dot_hz;
  unsigned doubtful[FONT_MAX_GLYPHS];  // dots that could have been read either way
} recovered_font;

// With a `size` of all 0, either cell size is looked for.
bool font_recover(recovered_font *out, const footage_options *given, font_size size, fault *why);

// ---- Shared by recover.c and decide.c -----------------------------------------------------------

// The script shows sixteen codes to a row, with its first row reversed above and below the rest.
enum { CHART_COLUMNS = 16, CHART_DOTS = CHART_COLUMNS * 12, CHART_LINES = (8 + 2) * 18 };

// The signal at the middle of each dot, from 0 for the ground to about 1 for a lit dot.
typedef struct {
  int lines, dots;
  float value[CHART_LINES][CHART_DOTS];
} chart_samples;

typedef struct {
  bool lit[CHART_LINES][CHART_DOTS], doubtful[CHART_LINES][CHART_DOTS];
} chart_dots;

void chart_decide(const chart_samples *samples, chart_dots *out);

#endif
