// SPDX-License-Identifier: MIT
// An adaptive comb filter. Around each point it fits Y + U sin + V cos to the ticks that may hold
// chroma, on its own line and on those neighbours that show the same colour.
#ifndef SIM_TV_CHROMA_H
#define SIM_TV_CHROMA_H

#include "sim/tv/line.h"

// The fit is made at points CHROMA_PITCH pixels apart, from the outer edge of the left margin.
enum {
  CHROMA_PITCH = 2,
  CHROMA_POINTS = (LINE_MAX_WIDTH + 2 * LINE_MARGIN) / CHROMA_PITCH + 2,
  CHROMA_REACH = 2,  // lines above and below
};

typedef struct {
  float y, u, v;  // in codes
} tv_yuv;

// The weighted sums that a least-squares fit needs.
typedef float tv_sums __attribute__((vector_size(8 * sizeof(float)), aligned(16)));

typedef struct {
  tv_sums near[CHROMA_POINTS];  // over about 0.5 us
  tv_sums wide[CHROMA_POINTS];  // over about 2 us
  tv_yuv rough[CHROMA_POINTS];  // the fit to `wide`
} chroma_row;

void tv_chroma_gather(const tv_line *line, chroma_row *row);

// `rows` are the lines from CHROMA_REACH above to as many below, NULL where there is none. `comb`
// is as in tv_burst. Lines that differ by `tolerance` codes are different colours.
void tv_chroma_solve(const chroma_row *const rows[2 * CHROMA_REACH + 1], int comb, float tolerance,
                     tv_yuv fit[CHROMA_POINTS]);

// The place of a tick's middle among the points.
static inline float tv_chroma_place(const tv_line *line, int tick) {
  return (((float)tick + 0.5F - line->left) / line->per_pixel + LINE_MARGIN) / CHROMA_PITCH + 0.5F;
}

#endif
