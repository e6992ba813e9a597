// SPDX-License-Identifier: MIT
// How far each dot of the recording is from the imitation, summed over any number of fields.
#ifndef TB_COMMAND_COMPARE_TALLY_H
#define TB_COMMAND_COMPARE_TALLY_H

#include "tb/command/compare/imitation.h"

typedef struct {
  uint32_t count;
  bool known;  // the model says what the dot shows: it is not external video
  // Means. `slack` is the error that its neighbours could cause in a right dot.
  float mv, error, squared_error, slack;
} dot_tally;

// Room for every line and dot of the picture, wherever the text is placed.
enum { TALLY_LINES = 400, TALLY_DOTS = 896 };

typedef struct {
  int first_y, first_x;  // of the table's corner, from the corner of the text
  double noise_mv;       // of one look at one dot
  double allowed_mv;
  bool has_phase[PHASES];
  dot_tally dots[PHASES][TALLY_LINES][TALLY_DOTS];
} dot_tallies;

// The caller frees the result.
dot_tallies *tallies_new(const imitation *model, double allowed_mv);
void tallies_add(dot_tallies *self, const imitation *model, const shot *of);

// A dot that was never seen has a count of 0.
const dot_tally *tallies_at(const dot_tallies *self, int phase, int y, int x);
// The error that makes a dot wrong, which noise and slack may raise.
double tallies_limit(const dot_tallies *self, const dot_tally *dot);
bool tallies_is_wrong(const dot_tallies *self, const dot_tally *dot);

#endif
