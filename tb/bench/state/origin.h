// SPDX-License-Identifier: MIT
// Where in a run's inputs something comes from.
#ifndef TB_BENCH_STATE_ORIGIN_H
#define TB_BENCH_STATE_ORIGIN_H

#include <stdint.h>

#include "sim/host/bus/fields.h"

enum { ORIGIN_TEXT_SIZE = 80 };

typedef struct {
  const char *file;   // a script or a capture, or NULL; a journal's names last as long as it does
  unsigned line;      // of a script
  uint64_t transfer;  // of a capture, from 1
  double seconds;     // at which that transfer begins in the capture
  char text[ORIGIN_TEXT_SIZE];  // the statement, or the transfer in words; "" if there is none
} run_origin;

// What the host was doing in a tick.
typedef struct {
  uint64_t tick;
  run_origin from;
  char command[COMMAND_TEXT_SIZE];  // the last one; "" before the first
  uint64_t command_tick;
} deed;

#endif
