// SPDX-License-Identifier: MIT
// Least squares on sums that add: a filter along or across lines is a weighted total of them.
#include "sim/tv/chroma.h"

#include <math.h>
#include <string.h>

// Sums of 1, the axes u and v, their products, and the level x times each. vv is ONE - UU.
enum { ONE, U, V, UU, UV, X, XU, XV };

enum { WIDE_REACH = 4, PAD = 2 * WIDE_REACH };

#define WIDE_SHARE 0.01F  // of the wide sums in each fit: decides where text hides the colour
#define GREY_PULL 0.002F  // in ticks: decides where there is next to nothing to fit

static tv_yuv solve(const tv_sums *sums) {
  const tv_sums s = *sums;
  if (s[ONE] < GREY_PULL) return (tv_yuv){0, 0, 0};
  const float share = 1 / s[ONE];
  const float uu = s[UU] - s[U] * s[U] * share + GREY_PULL;
  const float vv = s[ONE] - s[UU] - s[V] * s[V] * share + GREY_PULL;
  const float uv = s[UV] - s[U] * s[V] * share;
  const float xu = s[XU] - s[X] * s[U] * share;
  const float xv = s[XV] - s[X] * s[V] * share;
  const float scale = 1 / (uu * vv - uv * uv);
  const float u = (xu * vv - xv * uv) * scale;
  const float v = (xv * uu - xu * uv) * scale;
  return (tv_yuv){(s[X] - u * s[U] - v * s[V]) * share, u, v};
}

void tv_chroma_gather(const tv_line *line, chroma_row *row) {
  tv_sums padded[2][CHROMA_POINTS + 2 * PAD];
  memset(padded, 0, sizeof padded);
  tv_sums *point = padded[0] + PAD;
  tv_sums *near = padded[1] + PAD;
  const float first = tv_chroma_place(line, 0);
  const float pace = 1 / (line->per_pixel * CHROMA_PITCH);
  for (int i = 0; i < line->count; i++) {
    if (line->open[i] == 0) continue;
    const float u = line->u_axis[i], v = line->v_axis[i], x = line->level[i];
    const tv_sums tick = {1, u, v, u * u, u * v, x, x * u, x * v};
    const float place = first + pace * (float)i;
    const int at = (int)place;
    const tv_sums right = tick * (place - (float)at);
    point[at] += tick - right;
    point[at + 1] += right;
  }
  for (int i = 0; i < CHROMA_POINTS; i++) {
    near[i] = (point[i - 2] + point[i + 2] + 4 * (point[i - 1] + point[i + 1]) + 6 * point[i]) / 16;
    row->near[i] = near[i];
  }
  for (int i = 0; i < CHROMA_POINTS; i++) {
    row->wide[i] = (near[i - 6] + near[i + 6] + 2 * (near[i - 4] + near[i + 4]) +
                    3 * (near[i - 2] + near[i + 2]) + 4 * near[i]) /
                   16;
    row->rough[i] = solve(&row->wide[i]);
  }
}

// From 1 if two lines show the same colour at a point, to 0 if they do not.
static float likeness(const chroma_row *own, const chroma_row *other, int at, float tolerance) {
  const tv_yuv a = own->rough[at];
  const tv_yuv b = other->rough[at];
  const float distance =
      (a.y - b.y) * (a.y - b.y) + (a.u - b.u) * (a.u - b.u) + (a.v - b.v) * (a.v - b.v);
  const float like = 2 - 2 * distance / (tolerance * tolerance);
  return like < 0 ? 0 : like > 1 ? 1 : like;
}

void tv_chroma_solve(const chroma_row *const rows[2 * CHROMA_REACH + 1], int comb, float tolerance,
                     tv_yuv fit[CHROMA_POINTS]) {
  const chroma_row *const *around = rows + CHROMA_REACH;
  const chroma_row *own = around[0];
  for (int i = 0; i < CHROMA_POINTS; i++) {
    if (own->near[i][ONE] == 0) {
      fit[i] = own->rough[i];
      continue;
    }
    // Luma cancels in a pair of lines `comb` apart, so lines join in pairs.
    tv_sums sums = (own->near[i] + own->wide[i] * WIDE_SHARE) * 0.05F;
    for (int side = -comb; side <= comb && comb; side += 2 * comb) {
      if (!around[side]) continue;
      const float like = likeness(own, around[side], i, tolerance);
      if (like > 0)
        sums += (own->near[i] + around[side]->near[i] + own->wide[i] * WIDE_SHARE) * like;
    }
    // In PAL the pair between them also cancels phase errors, as a delay line does.
    if (comb == 2 && around[-1] && around[1]) {
      const float like = likeness(around[-1], around[1], i, tolerance) *
                         likeness(own, around[1], i, 2 * tolerance);
      if (like > 0) sums += (around[-1]->near[i] + around[1]->near[i]) * (2 * like);
    }
    fit[i] = solve(&sums);
  }
}
