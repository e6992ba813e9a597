// SPDX-License-Identifier: MIT
// Reads a font in Adobe's Glyph Bitmap Distribution Format. For use inside sim/font.
#ifndef SIM_FONT_BDF_H
#define SIM_FONT_BDF_H

#include "sim/base/text_file.h"
#include "sim/font/font.h"

// `file` is just past its STARTFONT line. `out` is blank, and has the size that the chip needs.
bool bdf_read(font *out, text_file *file, fault *why);

#endif
