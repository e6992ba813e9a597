// SPDX-License-Identifier: MIT
#include "sim/video/standard.h"

static const video_raster raster_525 = {
    .lines = 525,
    .line_hz = 4.5e6 / 286,
    .equalising = 2.3e-6,
    .sync_edge = 140e-9,
    .picture_start = 9.4e-6,
    .front_porch = 1.5e-6,
    .white = 100.0 / 40,
    .group = 6,
    .first_broad = 6,
    .blanked = 40,
};

static const video_raster raster_625 = {
    .lines = 625,
    .line_hz = 15625,
    .equalising = 2.35e-6,
    .sync_edge = 200e-9,
    .picture_start = 10.5e-6,
    .front_porch = 1.5e-6,
    .white = 700.0 / 300,
    .group = 5,
    .first_broad = 0,
    .blanked = 50,
};

// PAL-N is the Argentine form, on the levels of PAL. PAL60 has no set-up.
const video_standard video_standards[VIDEO_STANDARD_COUNT] = {
    [VIDEO_NTSC] = {"NTSC", &raster_525, 4.5e6 / 286 * 455 / 2, false, 0.075, 5.3e-6, 9},
    [VIDEO_PAL] = {"PAL", &raster_625, 4433618.75, true, 0, 5.6e-6, 10},
    [VIDEO_PAL_M] = {"PAL-M", &raster_525, 4.5e6 / 286 * 909 / 4, true, 0.075, 5.8e-6, 9},
    [VIDEO_PAL_N] = {"PAL-N", &raster_625, 3582056.25, true, 0, 5.6e-6, 9},
    [VIDEO_PAL60] = {"PAL60", &raster_525, 4433618.75, true, 0, 5.6e-6, 10},
    [VIDEO_NTSC443] = {"NTSC443", &raster_525, 4433618.75, false, 0.075, 5.3e-6, 10},
};
