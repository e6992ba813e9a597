// SPDX-License-Identifier: MIT
#include "sim/base/png_file.h"

#include <errno.h>
#include <png.h>
#include <string.h>

#include "sim/base/out_file.h"

bool png_file_write(const char *path, const picture *image, fault *why) {
  out_file file;
  if (!out_file_open(&file, path, why)) return false;
  png_image header = {.version = PNG_IMAGE_VERSION,
                      .width = image->width,
                      .height = image->height,
                      .format = PNG_FORMAT_RGB};
  if (png_image_write_to_stdio(&header, file.stream, 0, image->rgb, 0, NULL))
    return out_file_commit(&file, why);
  fault_set(why, STATUS_SYSTEM, path, 0, "cannot write: %s",
            ferror(file.stream) ? strerror(errno) : header.message);
  out_file_discard(&file);
  return false;
}
