// SPDX-License-Identifier: MIT
// Runs a replica tick by tick into a dump: its pins, insides and state, and the signals for people.
#ifndef TB_BENCH_RECORDER_TRACE_H
#define TB_BENCH_RECORDER_TRACE_H

#include "sim/wave/gtkw.h"
#include "tb/bench/recorder/replica.h"

typedef struct wave_trace wave_trace;

// The dump stays the caller's, and has no signals yet.
wave_trace *wave_trace_open(replica *of, dump *to);
void wave_trace_free(wave_trace *self);

// Runs and writes the ticks, which follow on from the replica's last.
bool wave_trace_run(wave_trace *self, const stretch *ticks, fault *why);
// Makes the layouts open on a mismatch, if the dump has it by now. `found` must outlive the trace.
void wave_trace_aim(wave_trace *self, const mismatch *found);
// Completes a dump of at least one tick, and writes the layouts beside `path`, which is its name.
bool wave_trace_finish(wave_trace *self, const char *path, fault *why);

#endif
