// SPDX-License-Identifier: MIT
// Writes the specified state of a replica's engines to a dump, under `model.state` and `rtl.state`.
#ifndef TB_BENCH_RECORDER_STATE_TRACE_H
#define TB_BENCH_RECORDER_STATE_TRACE_H

#include "sim/wave/dump.h"
#include "tb/bench/recorder/replica.h"

typedef struct state_trace state_trace;

// Declares the signals: the RTL's only if its state can be read.
state_trace *state_trace_open(const replica *of, dump *to);
void state_trace_free(state_trace *self);

// Writes what has changed, at the dump's present time. Returns the name of the first item that
// differs, which lasts until the next call; NULL if none does, or if the run compares no state.
const char *state_trace_write(state_trace *self);

#endif
