// SPDX-License-Identifier: MIT
// Luma is the signal less the fitted chroma, so it keeps its whole bandwidth.
#include "sim/tv/paint.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/tv/chroma.h"

enum { WINDOW = 2 * CHROMA_REACH + 1 };

#define TOLERANCE 0.45  // between lines of one colour, in sync amplitudes

typedef struct {
  const tv_tape *tape;
  const tv_scan *scan;
  const tv_burst *burst;
  double sync;        // codes
  float black;        // codes above blanking
  float luma_gain;    // from codes to 0..255
  float chroma_gain;  // likewise; 0 in monochrome
  tv_line line[WINDOW];
  chroma_row row[WINDOW];
  tv_yuv fit[CHROMA_POINTS];
  tv_yuv tick[LINE_MAX_TICKS];
} painter;

// Gain follows the sync and saturation the burst, as in any set.
static void set_gains(painter *p) {
  const double white = p->sync * p->scan->raster->white;
  const double black = white * p->burst->standard->setup;
  p->black = (float)black;
  p->luma_gain = (float)(255 / (white - black));
  if (p->burst->kind == BURST_COLOUR)
    p->chroma_gain = p->luma_gain * (float)fmin(2, p->sync / 2 / p->burst->amplitude);
}

static void separate(painter *p, int row) {
  const tv_line *line = &p->line[row % WINDOW];
  if (p->burst->kind == BURST_NONE) {
    for (int i = 0; i < line->count; i++) p->tick[i] = (tv_yuv){line->level[i], 0, 0};
    return;
  }
  const chroma_row *rows[WINDOW];
  for (int i = 0; i < WINDOW; i++) {
    const int other = row + i - CHROMA_REACH;
    rows[i] = other >= 0 && other < p->scan->rows ? &p->row[other % WINDOW] : NULL;
  }
  chroma_solve(rows, p->burst->comb, (float)(TOLERANCE * p->sync), p->fit);
  const float first = chroma_place(line, 0);
  const float pace = 1 / (line->per_pixel * CHROMA_PITCH);
  for (int i = 0; i < line->count; i++) {
    const float place = first + pace * (float)i;
    const tv_yuv *fit = &p->fit[(int)place];
    const float right = place - (float)(int)place;
    const float u = (fit[0].u + right * (fit[1].u - fit[0].u)) * line->open[i];
    const float v = (fit[0].v + right * (fit[1].v - fit[0].v)) * line->open[i];
    p->tick[i] = (tv_yuv){line->level[i] - u * line->u_axis[i] - v * line->v_axis[i], u, v};
  }
}

static uint8_t to_byte(float value) {
  return (uint8_t)(value < 0 ? 0 : value > 255 ? 255 : value + 0.5F);
}

static void add_share(tv_yuv *sum, const tv_yuv *tick, float share) {
  *sum = (tv_yuv){sum->y + tick->y * share, sum->u + tick->u * share, sum->v + tick->v * share};
}

// A pixel is the mean of the time that it covers: sharp, and with no ringing.
static void paint_row(const painter *p, const tv_line *line, uint8_t *rgb) {
  const float luma_gain = p->luma_gain / line->per_pixel;
  const float blue_gain = p->chroma_gain / line->per_pixel / VIDEO_U_SCALE;
  const float red_gain = p->chroma_gain / line->per_pixel / VIDEO_V_SCALE;
  const float black = p->black * p->luma_gain;
  float from = line->left;
  for (int x = 0; x < p->scan->width; x++) {
    const float to = line->left + (float)(x + 1) * line->per_pixel;
    tv_yuv sum = {0, 0, 0};
    add_share(&sum, &p->tick[(int)from], (float)(int)from - from);
    for (int i = (int)from; i < (int)to; i++) add_share(&sum, &p->tick[i], 1);
    add_share(&sum, &p->tick[(int)to], to - (float)(int)to);
    const float y = sum.y * luma_gain - black;
    const float blue = sum.u * blue_gain;
    const float red = sum.v * red_gain;
    *rgb++ = to_byte(y + red);
    *rgb++ = to_byte(y - red * (VIDEO_Y_OF_RED / VIDEO_Y_OF_GREEN) -
                     blue * (VIDEO_Y_OF_BLUE / VIDEO_Y_OF_GREEN));
    *rgb++ = to_byte(y + blue);
    from = to;
  }
}

// Paints every second row from `rgb` on.
static void paint_field(painter *p, int field, uint8_t *rgb) {
  const tv_scan *scan = p->scan;
  for (int next = 0; next < scan->rows + CHROMA_REACH; next++) {
    if (next < scan->rows) {
      line_read(p->tape, scan, p->burst, field, scan->top + next, &p->line[next % WINDOW]);
      if (p->burst->kind != BURST_NONE)
        chroma_gather(&p->line[next % WINDOW], &p->row[next % WINDOW]);
    }
    const int row = next - CHROMA_REACH;
    if (row < 0) continue;
    separate(p, row);
    paint_row(p, &p->line[row % WINDOW], rgb + (size_t)row * 2 * 3 * (size_t)scan->width);
  }
}

void paint_frame(const tv_tape *tape, const tv_scan *scan, const tv_burst *burst, uint8_t *rgb) {
  painter *p = memory_zeroed(1, sizeof *p);
  p->tape = tape;
  p->scan = scan;
  p->burst = burst;
  p->sync = (scan->field[0].sync + scan->field[1].sync) / 2;
  set_gains(p);
  const size_t stride = 3 * (size_t)scan->width;
  if (scan->half_lines & 1) {
    for (int f = 0; f < 2; f++) paint_field(p, f, rgb + (scan->field[f].lower ? stride : 0));
  } else {
    paint_field(p, 1, rgb);
    for (int row = 0; row < scan->rows; row++, rgb += 2 * stride) memcpy(rgb + stride, rgb, stride);
  }
  free(p);
}
