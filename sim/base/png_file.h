// SPDX-License-Identifier: MIT
// An RGB picture in memory, and its PNG file.
#ifndef SIM_BASE_PNG_FILE_H
#define SIM_BASE_PNG_FILE_H

#include <stdint.h>

#include "sim/base/fault.h"

typedef struct {
  unsigned width;
  unsigned height;
  uint8_t *rgb;  // three bytes a pixel, top row first
} picture;

bool png_file_write(const char *path, const picture *image, fault *why);

#endif
