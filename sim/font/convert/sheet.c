// SPDX-License-Identifier: MIT
// A PNG picture of glyphs in a grid. The grid, the zoom and the ink are found from the picture.
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/font/convert/readers.h"

enum { MOST_PIXELS = 1 << 24, MOST_ZOOM = 32 };
enum { MID_GREY = 128, LIGHT = 192, CLEAR = 256, SHADES };  // shades: luma, or transparent

typedef struct {
  unsigned width, height;
  uint16_t *shades;
} sheet;

static bool load(sheet *image, const char *path, fault *why) {
  png_image header = {.version = PNG_IMAGE_VERSION};
  if (!png_image_begin_read_from_file(&header, path))
    return fault_input(why, path, 0, "cannot read as a PNG picture: %s", header.message);
  const size_t count = (size_t)header.width * header.height;
  if (count > MOST_PIXELS) {
    png_image_free(&header);
    return fault_input(why, path, 0, "more than the limit of %d million pixels", MOST_PIXELS >> 20);
  }
  header.format = PNG_FORMAT_GA;
  header.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
  *image = (sheet){header.width, header.height, memory_zeroed(count, sizeof(uint16_t))};
  if (!png_image_finish_read(&header, NULL, image->shades, 0, NULL))
    return fault_input(why, path, 0, "cannot read as a PNG picture: %s", header.message);
  for (size_t i = 0; i < count; i++) {
    uint8_t grey_and_alpha[2];
    memcpy(grey_and_alpha, &image->shades[i], sizeof grey_and_alpha);
    image->shades[i] = grey_and_alpha[1] < MID_GREY ? CLEAR : grey_and_alpha[0];
  }
  return true;
}

static unsigned shade_at(const sheet *image, unsigned x, unsigned y) {
  return image->shades[(size_t)y * image->width + x];
}

// Whether the picture is made of plain squares of this size.
static bool is_zoomed(const sheet *image, unsigned zoom) {
  if (image->width % zoom || image->height % zoom) return false;
  for (unsigned y = 0; y < image->height; y++)
    for (unsigned x = 0; x < image->width; x++)
      if (shade_at(image, x, y) != shade_at(image, x - x % zoom, y - y % zoom)) return false;
  return true;
}

// Whether all that lies between the cells is of one shade.
static bool has_plain_gaps(const sheet *image, const font_grid *grid, font_size size) {
  unsigned gap_shade = SHADES;
  for (unsigned y = 0; y < grid->height; y++) {
    for (unsigned x = 0; x < grid->width; x++) {
      if (x >= grid->left && (x - grid->left) % grid->across < size.width && y >= grid->top &&
          (y - grid->top) % grid->down < size.height)
        continue;
      const unsigned shade = shade_at(image, x * grid->zoom, y * grid->zoom);
      if (gap_shade != SHADES && shade != gap_shade) return false;
      gap_shade = shade;
    }
  }
  return true;
}

// Grids with gaps come first, as they are the ones that the picture can confirm.
static bool fit_gaps(const sheet *image, font_size size, font_grid *grid) {
  static const struct {
    unsigned gap, before, after;  // between the cells, before the first and after the last
  } styles[] = {{2, 2, 2}, {2, 1, 1}, {2, 0, 2}, {2, 0, 0},
                {1, 1, 1}, {1, 0, 1}, {1, 0, 0}, {0, 0, 0}};
  if (grid->width < size.width || grid->height < size.height) return false;
  for (size_t i = 0; i < COUNT_OF(styles); i++) {
    const unsigned width = grid->width + styles[i].gap - styles[i].before - styles[i].after;
    const unsigned height = grid->height + styles[i].gap - styles[i].before - styles[i].after;
    grid->left = grid->top = styles[i].before;
    grid->across = size.width + styles[i].gap;
    grid->down = size.height + styles[i].gap;
    grid->columns = width / grid->across;
    grid->rows = height / grid->down;
    if (width % grid->across == 0 && height % grid->down == 0 && has_plain_gaps(image, grid, size))
      return true;
  }
  return false;
}

static bool find_grid(const sheet *image, font_size size, font_grid *grid) {
  for (unsigned zoom = MOST_ZOOM; zoom; zoom--) {
    if (!is_zoomed(image, zoom)) continue;
    *grid = (font_grid){.zoom = zoom, .width = image->width / zoom, .height = image->height / zoom};
    if (fit_gaps(image, size, grid)) return true;
  }
  return false;
}

static bool is_specimen(const sheet *image, font_size size, font_grid *grid) {
  *grid = font_specimen_grid(size);
  return image->width == grid->width * grid->zoom && image->height == grid->height * grid->zoom;
}

// Many pictures divide by eight, so this asks for a font's worth of cells too.
static bool is_8x8(const sheet *image) {
  font_grid grid;
  if (is_specimen(image, FONT_SIZE_8X8, &grid)) return true;
  if (find_grid(image, FONT_SIZE_12X18, &grid) || !find_grid(image, FONT_SIZE_8X8, &grid))
    return false;
  const unsigned cells = grid.columns * grid.rows;
  return cells == 64 || cells == 128 || cells == 256;
}

static unsigned dot_shade(const sheet *image, const font_grid *grid, const font *out,
                          unsigned index) {
  const unsigned cell = index / (out->width * out->height);
  const unsigned x = grid->left + cell % grid->columns * grid->across + index % out->width;
  const unsigned y =
      grid->top + cell / grid->columns * grid->down + index / out->width % out->height;
  return shade_at(image, x * grid->zoom, y * grid->zoom);
}

// The paper is the commonest shade. Ink is dark on light paper and light on any other, so that a
// black outline round white glyphs is left out. False if the picture has no ink.
static bool find_ink(const size_t *counts, bool *is_ink) {
  int paper = CLEAR;
  int darkest = CLEAR;
  int lightest = -1;
  for (int shade = 0; shade < CLEAR; shade++) {
    if (counts[shade] > counts[paper]) paper = shade;
    if (counts[shade] && shade < darkest) darkest = shade;
    if (counts[shade]) lightest = shade;
  }
  const bool outlined = darkest < MID_GREY && lightest >= LIGHT;
  const bool dark_ink = paper >= LIGHT || paper == lightest;
  bool any = false;
  for (int shade = 0; shade < CLEAR; shade++) {
    is_ink[shade] = paper == CLEAR ? !outlined || shade >= MID_GREY
                    : dark_ink     ? 2 * shade < paper + darkest
                                   : 2 * shade > paper + lightest;
    any = any || (is_ink[shade] && counts[shade]);
  }
  return any;
}

static bool read_cells(font *out, const sheet *image, const font_grid *grid, unsigned first) {
  const unsigned cell_dots = out->width * out->height;
  const unsigned total = grid->columns * grid->rows * cell_dots;
  size_t counts[SHADES] = {0};
  bool is_ink[SHADES] = {false};
  for (unsigned dot = 0; dot < total; dot++) counts[dot_shade(image, grid, out, dot)]++;
  if (!find_ink(counts, is_ink)) return false;
  for (unsigned dot = first * cell_dots; dot < total && dot / cell_dots - first < out->count; dot++)
    if (is_ink[dot_shade(image, grid, out, dot)])
      font_light(out, dot / cell_dots - first, dot % out->width, dot / out->width % out->height);
  return true;
}

static bool read_sheet(font *out, const sheet *image, const char *path, unsigned first,
                       bool any_size, fault *why) {
  const font_size size =
      any_size && is_8x8(image) ? FONT_SIZE_8X8 : (font_size){out->width, out->height, out->count};
  font_grid grid;
  *out = (font){.width = size.width, .height = size.height, .count = size.count};
  if (!is_specimen(image, size, &grid) && !find_grid(image, size, &grid))
    return fault_input(why, path, 0,
                       "%ux%u pixels is not a grid of %ux%u cells, at any zoom and with plain gaps "
                       "of up to 2 dots",
                       image->width, image->height, size.width, size.height);
  return font_took_part(out, path, first, grid.columns * grid.rows, why) &&
         (read_cells(out, image, &grid, first) || fault_input(why, path, 0, "the sheet is blank"));
}

bool sheet_read(font *out, const char *path, unsigned first, bool any_size, fault *why) {
  sheet image = {0};
  const bool read = load(&image, path, why) && read_sheet(out, &image, path, first, any_size, why);
  free(image.shades);
  return read;
}
