// SPDX-License-Identifier: MIT
// Finds the model's text in a recording: its dot clock, its position and its blink phase.
#ifndef TB_COMMAND_COMPARE_PLACEMENT_H
#define TB_COMMAND_COMPARE_PLACEMENT_H

#include "tb/command/compare/reference.h"

// Where a character dot meets any other, and by how much the signal steps there.
typedef struct {
  int16_t x;
  float step;
} text_edge;

typedef struct {
  text_edge *list;
  int first[PHASES][TEXT_LINES + 1];  // of each line's, in `list`
} text_edges;

// External video is unknown, and is taken to lie this far from blanking towards the character
// level.
typedef enum { MIDDLING_VIDEO = 40, BRIGHT_VIDEO = 75 } video_percent;

// `self` is zeroed, or holds earlier edges.
void text_edges_find(text_edges *self, const reference *screen, video_percent video);

typedef struct {
  bool found;
  double origin;  // of column 0, in samples from the sync edge
  double pitch;   // samples to a dot
  int top[2];     // the line of row 0, by field
  bool seen[2];   // the text was seen in that field
  // The edges that were seen, in dots from column 0: their middle, and their rms distance from it.
  double centre, spread;
  double contrast_mv;  // their mean rise
} placement;

// Where the model has the text.
placement placement_of_model(const reference *screen);
// Leaves `self` as it is unless the text is found. Lines with no numbers are then given some.
void placement_find(placement *self, const text_edges *edges, const reference *screen,
                    stretch *video);
// Whether numbered lines should hold so much text that placement_find() could not miss it.
bool placement_is_findable(const text_edges *edges, const reference *screen, const stretch *video);
// The phase that these lines of one field show, or -1 if they would look the same in both.
int placement_phase(const placement *self, const text_edges *edges, const reference *screen,
                    const video_line *lines, int count);

// ---- Shared by placement.c and search.c ---------------------------------------------------------

// One field's worth of lines, as the rise of the signal across each sample.
typedef struct {
  bool known[FIELD_LINES];
  float rise[FIELD_LINES][LINE_ROOM];
} field_rises;

typedef struct {
  double origin, pitch, score;
  int top, phase;
} guess;

enum { GUESSES_PER_SEARCH = 3 };

// The best guesses of origin and pitch for text within a third of a cell of line `top`. Those that
// it does not fill have a score of 0.
void search_across(const field_rises *field, const text_edges *edges, const reference *screen,
                   int phase, int top, guess best[GUESSES_PER_SEARCH]);

#endif
