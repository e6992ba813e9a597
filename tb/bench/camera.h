// SPDX-License-Identifier: MIT
// A TV on the bench's cvout, and pictures of its screen.
#ifndef TB_BENCH_CAMERA_H
#define TB_BENCH_CAMERA_H

#include "sim/tv/tv.h"
#include "tb/bench/bench.h"

typedef struct {
  bench *bench;
  tv_set *tv;
} camera;

// Call before tick 0.
void camera_attach(camera *self, bench *to);
// The same, but the caller feeds the TV.
void camera_open(camera *self, bench *on);
void camera_free(camera *self);

// Writes a PNG of a whole frame that begins at or after tick `since`, and runs the bench on until
// there is one. If the signal ends first it shows the last frame, and says so in a finding.
bool camera_snap(camera *self, uint64_t since, const char *path, fault *why);
// Writes a PNG of the last whole frame, without running the bench.
// With no whole frame yet, it leaves a note and no file.
bool camera_snap_last(camera *self, const char *path, fault *why);

#endif
