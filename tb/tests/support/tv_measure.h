// SPDX-License-Identifier: MIT
// Measurements of the TV's pictures.
#ifndef LC747_TB_TESTS_SUPPORT_TV_MEASURE_H
#define LC747_TB_TESTS_SUPPORT_TV_MEASURE_H

#include "sim/base/png_file.h"

// Prints a measured figure, and fails the test if it is over the limit.
void tv_at_most(const char *name, const char *what, double value, double limit);

// Where the brightness of row `y` steps from one level to another, within 8 pixels of column `x`.
double tv_edge_near(const picture *image, unsigned x, unsigned y);
// The mean colour, 0 to 255, of a box whose sides are given as shares of the picture.
void tv_box_mean(const picture *image, double left, double right, double top, double bottom,
                 double rgb[3]);
// The most that R, G or B differs from tv_scene_bars, of 255, in the middle of any bar.
double tv_bars_error(const picture *image, double top, double bottom);
// Saves the picture as NAME.png in the folder $LC747_PICTURES, if that is set.
void tv_keep_picture(const picture *image, const char *name);

#endif
