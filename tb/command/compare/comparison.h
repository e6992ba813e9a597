// SPDX-License-Identifier: MIT
// Compares a recording of CVOUT with what a model shows. docs/reference/compare.md gives the
// method.
#ifndef TB_COMMAND_COMPARE_COMPARISON_H
#define TB_COMMAND_COMPARE_COMPARISON_H

#include "tb/command/compare/judges.h"

typedef struct {
  const lc747 *chip;  // with all its traffic played
  const write_log *traffic;
  const charmap *characters;
  bool own_font;
  footage_options recording;
  calibration known;
} comparison_inputs;

// `out` comes with its tolerances and is otherwise zero. Differences are no fault. If `difference`
// is not NULL it receives the picture, whose `rgb` the caller frees.
bool comparison_run(const comparison_inputs *inputs, verdict *out, picture *difference, fault *why);

#endif
