// SPDX-License-Identifier: MIT
// Drives a bench's host pins from a capture, with the capture's own timing.
#ifndef TB_BENCH_REPLAY_REPLAY_H
#define TB_BENCH_REPLAY_REPLAY_H

#include <stdio.h>

#include "sim/host/capture/capture.h"
#include "tb/bench/readings.h"

#define FINDING_UNKNOWN_LEVEL "unknown-level"

typedef struct {
  const char *path;
  capture_options options;
  int64_t longest_pause_ps;  // INT64_MAX keeps every pause whole
  readings *readings;        // receives what our chip answers
  uint64_t *moves;           // counts the steps in which a pin changes; or NULL
  FILE *console;
} replay_request;

// What pauses are cut to, if this is asked for. A pause is never cut to less than an erase takes,
// as the chip would then lose characters that the real one kept.
int64_t replay_longest_pause(double seconds);
// The same for a time as it is written, or NULL for none.
bool replay_parse_pause(const char *word, int64_t *longest_pause_ps, fault *why);

// The bench's checker, if it has one, is given the capture's true times.
bool replay(bench *on, const replay_request *request, fault *why);

#endif
