// SPDX-License-Identifier: MIT
// Stands by during a co-simulation, so that a mismatch can be shown without a second run: as a
// waveform of the lines around it, and as a picture that marks the spot. Its memory is constant.
#ifndef TB_BENCH_RECORDER_POST_MORTEM_H
#define TB_BENCH_RECORDER_POST_MORTEM_H

#include "tb/bench/bench.h"

enum { POST_MORTEM_LINES_BEFORE = 8, POST_MORTEM_LINES_AFTER = 4 };

typedef struct post_mortem post_mortem;

// The bench must be BENCH_COSIM.
post_mortem *post_mortem_attach(bench *to);
// The bench must not be used afterwards, except to close it.
void post_mortem_free(post_mortem *self);

// After a mismatch, call either or both, once each and in this order. To show what follows the
// failing tick they read on in the bench's video, with the other pins held.
bool post_mortem_wave(post_mortem *self, const char *path, fault *why);
bool post_mortem_picture(post_mortem *self, const char *path, fault *why);

#endif
