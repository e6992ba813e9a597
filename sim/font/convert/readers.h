// SPDX-License-Identifier: MIT
// The readers behind font_import(). Each takes a blank font that has its size.
#ifndef SIM_FONT_CONVERT_READERS_H
#define SIM_FONT_CONVERT_READERS_H

#include <stddef.h>

#include "sim/font/font.h"

// For a file of `total` glyphs in a row, taken from `first` on: warns of those left out, and faults
// if none was taken.
bool font_took_part(font *out, const char *path, unsigned first, unsigned total, fault *why);

// `file` is at its start.
bool mcm_read(font *out, text_file *file, unsigned first, fault *why);

// With `any_size`, a sheet that suits only the other cell size changes the font's size.
bool sheet_read(font *out, const char *path, unsigned first, bool any_size, fault *why);

// Draws the characters of `out->characters` from a font that FreeType reads: the file at `path`, or
// else the bytes at `data`.
bool typeface_read(font *out, const char *path, const char *data, size_t size, fault *why);

#endif
