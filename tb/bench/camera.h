// SPDX-License-Identifier: MIT
// A TV on the bench's cvout, and pictures of its screen.
#ifndef TB_BENCH_CAMERA_H
#define TB_BENCH_CAMERA_H

#include "tb/bench/input_watch.h"

typedef struct {
  bench *bench;
  tv_set *tv;
  input_watch input;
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
// Adds the finding `no-signal` about a file, with its cause.
void camera_note_no_signal(camera *self, const char *path);

#endif
