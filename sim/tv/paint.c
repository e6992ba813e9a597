// SPDX-License-Identifier: MIT
// Luma is the signal less the fitted chroma, so it keeps its whole bandwidth.
#include "sim/tv/paint.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/tv/chroma.h"

// Rows are kept in rings: a row needs its neighbours' fits, and they need their neighbours.
enum { WINDOW = 2 * CHROMA_REACH + 1 };

#define ALL_OPEN 0.99F
#define TOLERANCE 0.45  // between lines of one colour, in sync amplitudes

typedef struct {
  tv_yuv mean;
  float open;   // the share of its time that may hold chroma
  float crawl;  // the most subcarrier that the fit can have left in its luma
} pixel;

typedef struct {
  const tv_tape *tape;
  const tv_scan *scan;
  const tv_burst *burst;
  float tolerance;    // codes
  float black;        // codes above blanking
  float luma_gain;    // from codes to 0..255
  float chroma_gain;  // likewise; 0 in monochrome
  tv_line line[WINDOW];
  chroma_row row[WINDOW];
  tv_yuv fit[CHROMA_POINTS];
  tv_yuv tick[LINE_MAX_TICKS];
  pixel pixels[WINDOW][LINE_MAX_WIDTH];
} painter;

// Gain follows the sync and saturation the burst, as in any set.
static void set_gains(painter *p) {
  const double sync = (p->scan->field[0].sync + p->scan->field[1].sync) / 2;
  p->tolerance = (float)(TOLERANCE * sync);
  const double white = sync * p->scan->raster->white;
  const double black = white * p->burst->standard->setup;
  p->black = (float)black;
  p->luma_gain = (float)(255 / (white - black));
  if (p->burst->kind == BURST_COLOUR)
    p->chroma_gain = p->luma_gain * (float)fmin(2, sync / 2 / p->burst->amplitude);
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
  tv_chroma_solve(rows, p->burst->comb, p->tolerance, p->fit);
  const float first = tv_chroma_place(line, 0);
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

static void add_share(const painter *p, const tv_line *line, int at, float share, pixel *sum) {
  sum->mean.y += p->tick[at].y * share;
  sum->mean.u += p->tick[at].u * share;
  sum->mean.v += p->tick[at].v * share;
  sum->open += line->open[at] * share;
}

static float hue_distance(const tv_yuv *a, const tv_yuv *b) {
  return fabsf(a->u - b->u) + fabsf(a->v - b->v);
}

// A pixel is the mean of the time that it covers: sharp, and with no ringing.
static void resample(painter *p, int row) {
  const tv_line *line = &p->line[row % WINDOW];
  const float share = 1 / line->per_pixel;
  float from = line->left;
  for (int x = 0; x < p->scan->width; x++) {
    const float to = line->left + (float)(x + 1) * line->per_pixel;
    pixel sum = {{0, 0, 0}, 0, 0};
    add_share(p, line, (int)from, ((float)(int)from - from) * share, &sum);
    for (int i = (int)from; i < (int)to; i++) add_share(p, line, i, share, &sum);
    add_share(p, line, (int)to, (to - (float)(int)to) * share, &sum);
    const tv_yuv *fit = &p->fit[(x + LINE_MARGIN) / CHROMA_PITCH + 1];
    sum.crawl = hue_distance(fit - 2, fit + 2) - p->tolerance / 8;
    p->pixels[row % WINDOW][x] = sum;
    from = to;
  }
}

// Where colour changes faster than the fit can follow, the rest of it crawls in the luma. It is
// inverted `comb` lines away, so there a mean with those lines removes it.
static float steady_luma(const painter *p, int row, int x) {
  const pixel *own = &p->pixels[row % WINDOW][x];
  const int comb = p->burst->comb;
  if (own->crawl <= 0 || own->open < ALL_OPEN || !comb) return own->mean.y;
  float change = 0;
  float pairs = 0;
  for (int other = row - comb; other <= row + comb; other += 2 * comb) {
    if (other < 0 || other >= p->scan->rows) continue;
    const pixel *partner = &p->pixels[other % WINDOW][x];
    if (partner->open < ALL_OPEN || hue_distance(&own->mean, &partner->mean) > p->tolerance)
      continue;
    change += (partner->mean.y - own->mean.y) / 2;
    pairs++;
  }
  return own->mean.y + (pairs > 0 ? fmaxf(-own->crawl, fminf(own->crawl, change / pairs)) : 0);
}

static void paint_row(const painter *p, int row, uint8_t *rgb) {
  const float blue_gain = p->chroma_gain / VIDEO_U_SCALE;
  const float red_gain = p->chroma_gain / VIDEO_V_SCALE;
  for (int x = 0; x < p->scan->width; x++) {
    const tv_yuv *mean = &p->pixels[row % WINDOW][x].mean;
    const float y = (steady_luma(p, row, x) - p->black) * p->luma_gain;
    const float blue = mean->u * blue_gain;
    const float red = mean->v * red_gain;
    *rgb++ = to_byte(y + red);
    *rgb++ = to_byte(y - red * (VIDEO_Y_OF_RED / VIDEO_Y_OF_GREEN) -
                     blue * (VIDEO_Y_OF_BLUE / VIDEO_Y_OF_GREEN));
    *rgb++ = to_byte(y + blue);
  }
}

// Paints every second row from `rgb` on. Each stage runs CHROMA_REACH rows behind the one before.
static void paint_field(painter *p, int field, uint8_t *rgb) {
  const tv_scan *scan = p->scan;
  for (int next = 0; next < scan->rows + 2 * CHROMA_REACH; next++) {
    int row = next;
    if (row < scan->rows) {
      tv_line_read(p->tape, scan, p->burst, field, scan->top + row, &p->line[row % WINDOW]);
      if (p->burst->kind != BURST_NONE)
        tv_chroma_gather(&p->line[row % WINDOW], &p->row[row % WINDOW]);
    }
    row -= CHROMA_REACH;
    if (row >= 0 && row < scan->rows) {
      separate(p, row);
      resample(p, row);
    }
    row -= CHROMA_REACH;
    if (row >= 0) paint_row(p, row, rgb + (size_t)row * 2 * 3 * (size_t)scan->width);
  }
}

void tv_paint_frame(const tv_tape *tape, const tv_scan *scan, const tv_burst *burst, uint8_t *rgb) {
  painter *p = memory_zeroed(1, sizeof *p);
  p->tape = tape;
  p->scan = scan;
  p->burst = burst;
  set_gains(p);
  const size_t stride = 3 * (size_t)scan->width;
  memset(rgb, 0, stride * (size_t)scan->height);
  if (scan->half_lines & 1) {
    for (int f = 0; f < 2; f++) paint_field(p, f, rgb + (scan->field[f].lower ? stride : 0));
  } else {
    paint_field(p, 1, rgb);
    for (int row = 0; row < scan->rows; row++, rgb += 2 * stride) memcpy(rgb + stride, rgb, stride);
  }
  free(p);
}
