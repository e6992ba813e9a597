// SPDX-License-Identifier: MIT
// The monitor: a third judge beside the model and the RTL. It holds the output pins to what the
// video source knows of its signal, by the promises of docs/spec, and fails the run at the first
// one that is broken.
#ifndef TB_BENCH_MONITOR_MONITOR_H
#define TB_BENCH_MONITOR_MONITOR_H

#include "tb/bench/bench.h"

// How much was judged.
typedef struct {
  uint64_t fields;      // vertical syncs
  uint64_t lines;       // with lock, sync and the status pins
  uint64_t text_lines;  // those of them that showed dots
  uint64_t bytes;       // of data that was sent and read
} monitor_counts;

typedef struct monitor monitor;

// Before tick 0. The monitor must outlive the bench's last tick.
monitor *monitor_attach(bench *to);
void monitor_free(monitor *self);

monitor_counts monitor_judged(const monitor *self);
// The name of the promise that was broken, or NULL.
const char *monitor_broken(const monitor *self);

void monitor_counts_add(monitor_counts *sum, monitor_counts more);
// "2 fields, 540 lines, 130 lines of text and 4 bytes judged"
enum { MONITOR_COUNTS_TEXT_SIZE = 144 };
const char *monitor_counts_text(monitor_counts counts, char text[MONITOR_COUNTS_TEXT_SIZE]);

#endif
