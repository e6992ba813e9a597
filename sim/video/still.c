// SPDX-License-Identifier: MIT
// Reads a PNG picture and scales it to the raster. The scaling filters also limit the bandwidth.
#include "sim/video/still.h"

#include <math.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"

enum { COLUMNS = 1440, MOST_PIXELS = 24 << 20 };
// A raised-cosine kernel that reaches 1 / (2 f) each way is 6 dB down at f.
static const double LUMA_HZ = 5e6;
static const double CHROMA_HZ = 1.5e6;

struct still {
  const video_raster *raster;
  unsigned rows;
  yuv pixels[];  // COLUMNS + 1 to a row, from the first edge of the picture to the last
};

static double active_seconds(const video_raster *raster) {
  return 1 / raster->line_hz - raster->front_porch - raster->picture_start;
}

// Transparent parts come out black. The caller frees the result.
static uint8_t *read_png(const char *path, png_image *header, fault *why) {
  *header = (png_image){.version = PNG_IMAGE_VERSION};
  uint8_t *rgb = NULL;
  if (strcmp(path, "-") == 0 ? png_image_begin_read_from_stdio(header, stdin)
                             : png_image_begin_read_from_file(header, path)) {
    if ((uint64_t)header->width * header->height > MOST_PIXELS) {
      fault_set(why, STATUS_BAD_INPUT, path, 0, "%ux%u is more than the limit of %d million pixels",
                header->width, header->height, MOST_PIXELS >> 20);
      png_image_free(header);
      return NULL;
    }
    header->format = PNG_FORMAT_RGB;
    header->flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    rgb = memory_zeroed((size_t)header->width * header->height, 3);
    if (png_image_finish_read(header, &(png_color){0, 0, 0}, rgb, 0, NULL)) return rgb;
  }
  free(rgb);
  fault_set(why, STATUS_BAD_INPUT, path, 0, "cannot read as a PNG picture: %s", header->message);
  return NULL;
}

// The weight of a raised-cosine kernel left of `x`, where the kernel reaches from -1 to 1.
static double weight_before(double x) {
  return x <= -1 ? 0 : x >= 1 ? 1 : (1 + x + sin(M_PI * x) / M_PI) / 2;
}

// How much each pixel gives to one column.
typedef struct {
  unsigned first, count;
  float *luma, *chroma;
} kernel;

static kernel kernel_at(double centre, double luma_reach, double chroma_reach, unsigned width) {
  const double first = fmin(fmax(floor(centre - chroma_reach), 0), width);
  const double end = fmin(fmax(ceil(centre + chroma_reach), 0), width);
  kernel made = {.first = (unsigned)first, .count = (unsigned)(end - first)};
  made.luma = memory_zeroed(made.count, 2 * sizeof(float));
  made.chroma = made.luma + made.count;
  for (unsigned i = 0; i < made.count; i++) {
    const double x = first + i - centre;
    made.luma[i] = (float)(weight_before((x + 1) / luma_reach) - weight_before(x / luma_reach));
    made.chroma[i] =
        (float)(weight_before((x + 1) / chroma_reach) - weight_before(x / chroma_reach));
  }
  return made;
}

// The mean of the picture's rows from `top` to `bottom`. Beyond the picture it is black.
static void mean_row(const png_image *header, const uint8_t *rgb, double top, double bottom,
                     yuv *row) {
  memset(row, 0, header->width * sizeof *row);
  for (unsigned y = (unsigned)fmax(top, 0); y < header->height && y < bottom; y++) {
    const float share = (float)((fmin(bottom, y + 1) - fmax(top, y)) / (bottom - top) / 255);
    const uint8_t *pixel = rgb + (size_t)y * header->width * 3;
    for (unsigned x = 0; x < header->width; x++, pixel += 3) {
      const yuv colour = yuv_of(pixel[0], pixel[1], pixel[2]);
      row[x].y += share * colour.y;
      row[x].u += share * colour.u;
      row[x].v += share * colour.v;
    }
  }
}

static yuv filtered(const kernel *weights, const yuv *row) {
  yuv sum = {0, 0, 0};
  for (unsigned i = 0; i < weights->count; i++) {
    sum.y += weights->luma[i] * row[weights->first + i].y;
    sum.u += weights->chroma[i] * row[weights->first + i].u;
    sum.v += weights->chroma[i] * row[weights->first + i].v;
  }
  return sum;
}

static void scale(still *self, const png_image *header, const uint8_t *rgb) {
  // The frame, in the picture's pixels. Those of BT.601 frames are not square, and fill it.
  const bool bt601 = (header->width == 720 || header->width == 704) &&
                     (header->height == 480 || header->height == 486 || header->height == 576);
  const double width = bt601 ? header->width : fmax(header->width, header->height * 4.0 / 3);
  const double height = bt601 ? header->height : width * 3 / 4;
  const double pixel_hz = width / active_seconds(self->raster);
  kernel *kernels = memory_zeroed(COLUMNS + 1, sizeof *kernels);
  for (unsigned x = 0; x <= COLUMNS; x++)
    kernels[x] = kernel_at(width * x / COLUMNS - (width - header->width) / 2,
                           pixel_hz / (2 * LUMA_HZ), pixel_hz / (2 * CHROMA_HZ), header->width);
  yuv *row = memory_zeroed(header->width, sizeof *row);
  for (unsigned y = 0; y < self->rows; y++) {
    const double top = height * y / self->rows - (height - header->height) / 2;
    mean_row(header, rgb, top, top + height / self->rows, row);
    for (unsigned x = 0; x <= COLUMNS; x++)
      self->pixels[y * (COLUMNS + 1) + x] = filtered(&kernels[x], row);
  }
  free(row);
  for (unsigned x = 0; x <= COLUMNS; x++) free(kernels[x].luma);
  free(kernels);
}

still *still_open(const char *path, const video_raster *raster, fault *why) {
  png_image header;
  uint8_t *rgb = read_png(path, &header, why);
  if (!rgb) return NULL;
  const unsigned rows = raster->lines - raster->blanked + 1;
  still *self = memory_zeroed(1, sizeof *self + sizeof(yuv) * rows * (COLUMNS + 1));
  self->raster = raster;
  self->rows = rows;
  scale(self, &header, rgb);
  free(rgb);
  return self;
}

void still_draw(const still *self, const scene_line *line, float range, double edge) {
  // The luma canvas first takes the gate, which then weights each sample.
  const canvas *on = &line->y;
  canvas_add(on, (canvas_span){line->from, line->to, edge}, range);
  const double sync = on->origin - (double)on->first;
  const size_t first = (size_t)(sync + (line->from - edge) * on->clock_hz);
  const size_t end = (size_t)(sync + (line->to + edge) * on->clock_hz);
  const float left = (float)(sync + self->raster->picture_start * on->clock_hz);
  const float step = (float)(COLUMNS / (active_seconds(self->raster) * on->clock_hz));
  if (line->row >= self->rows) return;
  const yuv *row = self->pixels + (size_t)line->row * (COLUMNS + 1);
  for (size_t i = first; i < end; i++) {
    const float x = ((float)i - left) * step;
    const int column = x < 0 ? 0 : x >= COLUMNS ? COLUMNS - 1 : (int)x;
    const float share = x < 0 ? 0 : x >= COLUMNS ? 1 : x - (float)column;
    const yuv *at = row + column;
    const float gate = on->samples[i];
    on->samples[i] = gate * (at[0].y + share * (at[1].y - at[0].y));
    line->u.samples[i] = gate * (at[0].u + share * (at[1].u - at[0].u));
    line->v.samples[i] = gate * (at[0].v + share * (at[1].v - at[0].v));
  }
}
