// SPDX-License-Identifier: MIT
// Times the serial port, and the LC74725's caption port, which shares its clock.
#ifndef SIM_HOST_CHECKER_SERIAL_TIMING_H
#define SIM_HOST_CHECKER_SERIAL_TIMING_H

#include "sim/host/bus/serial_monitor.h"
#include "sim/host/checker/edges.h"

// The last edges of a chip select, and of SCLK under it.
typedef struct {
  int64_t selected_ps, released_ps;
  int64_t rise_ps, fall_ps;
} select_times;

typedef struct {
  select_times write, read;
  int64_t sin_ps;      // its last change
  int64_t sampled_ps;  // the last rise of SCLK that took it, until it changes
  int64_t byte_ps;     // the first bit of the last byte in this transfer
  int row, column;     // of the character in progress or just finished; or -1
} serial_times;

// Forgets every edge.
void serial_times_init(serial_times *self);
// `monitor` has not yet seen these edges.
void serial_times_see(serial_times *self, tally *book, const edges *now,
                      const serial_monitor *monitor);
void caption_times_see(serial_times *self, tally *book, const edges *now, bool open_drain);

#endif
