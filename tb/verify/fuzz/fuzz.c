// SPDX-License-Identifier: MIT
// What several fuzz targets share.
#include "tb/verify/fuzz/fuzz.h"

#include <iconv.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "tb/verify/fuzz/scratch.h"

void fuzz_broken(const char *promise, const char *file, int line) {
  fprintf(stderr, "%s:%d: broken promise: %s\n", file, line, promise);
  abort();
}

bool fuzz_is_utf8(const char *text) {
  static iconv_t converter;
  if (!converter) converter = iconv_open("UTF-16LE", "UTF-8");
  size_t left = strlen(text);
  size_t room = 2 * left;
  char *copy = memory_zeroed(room, 1);
  char *end = copy;
  const bool good = iconv(converter, (char **)&text, &left, &end, &room) != (size_t)-1;
  free(copy);
  return good;
}

size_t fuzz_lines(char *text, char *words[FUZZ_MOST_WORDS]) {
  size_t count = 0;
  char *rest = NULL;
  while (count < FUZZ_MOST_WORDS && (words[count] = strtok_r(count ? NULL : text, "\n", &rest)))
    count++;
  return count;
}

fuzz_arguments fuzz_arguments_of(const fuzz_input *input) {
  fuzz_arguments given = {.text = memory_printf("command\n%s", input->text)};
  given.count = (int)fuzz_lines(given.text, given.words);
  return given;
}

// A character's low seven bits are its shade, and bit 7 makes it transparent.
static void write_tiles(const char *name, png_image *image, size_t zoom, char *const *lines,
                        size_t line_count) {
  uint8_t *pixels = memory_zeroed((size_t)image->width * image->height, 2);
  uint8_t *pixel = pixels;
  for (size_t y = 0; y < image->height; y++) {
    const char *line = lines[y / zoom % line_count];
    const size_t length = strlen(line);
    for (size_t x = 0; x < image->width; x++) {
      const uint8_t dot = (uint8_t)line[x / zoom % length];
      *pixel++ = (uint8_t)(dot << 1);
      *pixel++ = dot >> 7 ? 0 : UINT8_MAX;
    }
  }
  PROMISE(png_image_write_to_file(image, scratch_path(name), 0, pixels, 0, NULL));
  free(pixels);
}

bool fuzz_draw(const fuzz_input *input, const char *name, fault *why) {
  enum { MOST_DOTS = 1024, MOST_ZOOM = 40, MOST_PIXELS = 1 << 16 };
  char *rest = NULL;
  const unsigned long width = strtoul(input->text, &rest, 10) % MOST_DOTS;
  const unsigned long height = strtoul(rest, &rest, 10) % MOST_DOTS;
  const unsigned long zoom = strtoul(rest, &rest, 10) % MOST_ZOOM;
  const unsigned long pixels = width * zoom * height * zoom;
  char *tile = memory_printf("%s", rest);
  char *lines[FUZZ_MOST_WORDS];
  const size_t line_count = fuzz_lines(tile, lines);
  const bool good = line_count && pixels && pixels <= MOST_PIXELS;
  png_image image = {.version = PNG_IMAGE_VERSION,
                     .width = (png_uint_32)(width * zoom),
                     .height = (png_uint_32)(height * zoom),
                     .format = PNG_FORMAT_GA,
                     .flags = PNG_IMAGE_FLAG_FAST};
  if (good) write_tiles(name, &image, zoom, lines, line_count);
  free(tile);
  return good || fault_input(why, NULL, 0, "expected WIDTH HEIGHT ZOOM and the lines of a tile");
}
