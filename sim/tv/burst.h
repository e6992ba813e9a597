// SPDX-License-Identifier: MIT
// Tells the colour system from the bursts of a frame, and regenerates its subcarrier.
#ifndef SIM_TV_BURST_H
#define SIM_TV_BURST_H

#include "sim/tv/scan.h"

// On one line the chroma is U sin(p) + v_sign V cos(p), where p = phase + step * (tick - start).
typedef struct {
  double phase;  // radians, at the line's start
  double step;   // radians a tick
  float v_sign;
} tv_carrier;

typedef enum { BURST_NONE, BURST_SECAM, BURST_COLOUR } burst_kind;

typedef struct {
  burst_kind kind;
  const video_standard *standard;
  double amplitude;  // of the burst, in codes
  int comb;          // lines from one to the next on which the subcarrier is about inverted
  tv_carrier carrier[2][SERIES_MAX];  // for the lines shown; SECAM has its centre frequency
} tv_burst;

void tv_burst_lock(const tv_tape *tape, const tv_scan *scan, tv_burst *burst);

#endif
