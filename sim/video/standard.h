// SPDX-License-Identifier: MIT
// The television standards of ITU-R BT.470, as one table. Times are in seconds between 50% points.
#ifndef SIM_VIDEO_STANDARD_H
#define SIM_VIDEO_STANDARD_H

#include <stdbool.h>

// What the 525-line standards share, and what the 625-line ones do.
typedef struct {
  unsigned lines;  // in an interlaced frame
  double line_hz;
  double equalising;     // width of an equalising pulse
  double sync_edge;      // 10% to 90%
  double picture_start;  // after the leading edge of sync
  double front_porch;
  double white;          // above blanking, in sync amplitudes
  unsigned group;        // pulses in each of the three groups of the field sync
  unsigned first_broad;  // half-lines from the start of line 1 to the first broad pulse
  unsigned blanked;      // half-lines from the first equalising pulse to the picture
} video_raster;

typedef struct {
  const char *name;
  const video_raster *raster;
  double subcarrier_hz;
  bool alternating;  // V changes sign on every line, as in PAL
  double setup;      // black above blanking, as a share of white
  double burst_start;
  unsigned burst_cycles;
} video_standard;

typedef enum {
  VIDEO_NTSC,
  VIDEO_PAL,
  VIDEO_PAL_M,
  VIDEO_PAL_N,
  VIDEO_PAL60,
  VIDEO_NTSC443,
  VIDEO_STANDARD_COUNT,
} video_standard_id;

#define VIDEO_SYNC_WIDTH 4.7e-6  // a line-sync pulse, and the gap between broad pulses
#define VIDEO_VOLTS_PER_CODE 0.004
enum { VIDEO_TOP_CODE = 1023, VIDEO_MIDDLE_CODE = 512 };

// Y = 0.299 R + 0.587 G + 0.114 B, U = 0.493 (B - Y), V = 0.877 (R - Y).
#define VIDEO_Y_OF_RED 0.299F
#define VIDEO_Y_OF_GREEN 0.587F
#define VIDEO_Y_OF_BLUE 0.114F
#define VIDEO_U_SCALE 0.493F
#define VIDEO_V_SCALE 0.877F

extern const video_standard video_standards[VIDEO_STANDARD_COUNT];

#endif
