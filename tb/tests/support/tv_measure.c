// SPDX-License-Identifier: MIT
// Colours and edges in a picture.
#include "tb/tests/support/tv_measure.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <math.h>
#include <stdlib.h>

#include "sim/base/memory.h"
#include "tb/tests/support/tv_signal.h"

void tv_at_most(const char *name, const char *what, double value, double limit) {
  print_message("# %s: %s %.2f\n", name, what, value);
  if (!(value <= limit)) fail_msg("%s: %s is %.2f, over %.2f", name, what, value, limit);
}

static double luma_sum(const picture *image, unsigned from, unsigned to, unsigned y) {
  double sum = 0;
  for (unsigned x = from; x < to; x++) {
    const uint8_t *rgb = image->rgb + 3 * ((size_t)y * image->width + x);
    sum += 0.299 * rgb[0] + 0.587 * rgb[1] + 0.114 * rgb[2];
  }
  return sum;
}

double tv_edge_near(const picture *image, unsigned x, unsigned y) {
  const double left = luma_sum(image, x - 24, x - 8, y);
  const double right = luma_sum(image, x + 8, x + 24, y);
  if (fabs(right - left) < 16 * 32) fail_msg("no edge near column %u of row %u", x, y);
  return x - 8 + 16 * (right - luma_sum(image, x - 8, x + 8, y)) / (right - left);
}

void tv_box_mean(const picture *image, double left, double right, double top, double bottom,
                 double rgb[3]) {
  double count = 0;
  rgb[0] = rgb[1] = rgb[2] = 0;
  for (long y = lround(top * image->height); y < lround(bottom * image->height); y++)
    for (long x = lround(left * image->width); x < lround(right * image->width); x++, count++)
      for (int c = 0; c < 3; c++) rgb[c] += image->rgb[3 * (y * image->width + x) + c];
  for (int c = 0; c < 3; c++) rgb[c] /= count;
}

double tv_bars_error(const picture *image, double top, double bottom) {
  double worst = 0;
  for (int bar = 0; bar < 8; bar++) {
    double seen[3];
    tv_box_mean(image, (bar + 0.25) / 8, (bar + 0.75) / 8, top, bottom, seen);
    const tv_spot truth = tv_scene_bars((bar + 0.5) / 8, 0);
    for (int c = 0; c < 3; c++) worst = fmax(worst, fabs(seen[c] - 255 * truth.rgb[c]));
  }
  return worst;
}

void tv_keep_picture(const picture *image, const char *name) {
  const char *folder = getenv("LC747_PICTURES");
  if (!folder) return;
  char *path = memory_printf("%s/%s.png", folder, name);
  fault why;
  if (!png_file_write(path, image, &why)) abort();
  free(path);
}
