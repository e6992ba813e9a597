// SPDX-License-Identifier: MIT
// The model's picture as the recording would show it: in the chip's own levels and colours, at its
// dot clock, and through the bandwidth of the board and the instrument.
#ifndef TB_COMMAND_COMPARE_IMITATION_H
#define TB_COMMAND_COMPARE_IMITATION_H

#include "tb/command/compare/placement.h"
#include "tb/command/compare/timing.h"

enum { TAP_REACH = 12, TAPS = 2 * TAP_REACH + 1 };

typedef struct {
  const reference *screen;
  const timing *raster;  // the recording's
  placement place;
  float taps[TAPS];       // the response to a single sample; they add up to 1
  tone inks[INKS];        // as recorded
  double doubt_mv[INKS];  // the standard error of a flat level
  bool measured[INKS];    // rather than taken from the model
  double complex boost;   // of colour, before the taps weaken it
} imitation;

// A line of the recording, and what it should show.
typedef struct {
  const video_line *line;
  double omega;
  int phase;
} shot;

// Starts from the model's levels and a likely bandwidth.
void imitation_init(imitation *self, const reference *screen, const timing *raster,
                    placement place);
// Fits levels, colours and taps to lines within the picture.
void imitation_fit(imitation *self, const shot *shots, int count);

// The picture's edges as the recording has them, in samples.
int imitation_from(const imitation *self);
int imitation_to(const imitation *self);

static inline int imitation_y(const imitation *self, const video_line *line) {
  return line->number - self->place.top[line->field2];
}

// A line before the taps.
typedef struct {
  float mv[LINE_ROOM];
  float flat[FLAT_INKS][LINE_ROOM];  // how much of each sample has that ink
  float keyed[LINE_ROOM];            // their sum
  float complex colour[LINE_ROOM];   // the sine in `mv`, before `boost`
} drawing;

// `shift` moves the text by that many samples.
void imitation_draw(const imitation *self, const shot *of, double shift, drawing *out);

static inline float imitation_filter(const imitation *self, const float *samples, int x) {
  float sum = 0;
  for (int tap = 0; tap < TAPS; tap++) sum += self->taps[tap] * samples[x + TAP_REACH - tap];
  return sum;
}

#endif
