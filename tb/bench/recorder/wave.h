// SPDX-License-Identifier: MIT
// Records a window of a bench's run as a waveform, with GTKWave layouts beside it. See
// docs/reference/waveforms.md. For the waveform around a mismatch, see post_mortem.h.
#ifndef TB_BENCH_RECORDER_WAVE_H
#define TB_BENCH_RECORDER_WAVE_H

#include "tb/bench/bench.h"
#include "tb/bench/file_roles.h"
#include "tb/bench/recorder/window.h"

enum { WAVE_HUGE_MB = 100 };  // past this size, the bench gets a finding named "huge-wave"

typedef struct wave wave;

// Claims a waveform and its layouts as outputs.
bool wave_claim(file_roles *files, const char *path, lc747_part part, fault *why);
// `path` ends in .fst or .vcd, or is "-" for VCD on standard output. A NULL window is the whole
// run. With BENCH_RTL, attach before tick 0. Otherwise any time will do.
wave *wave_attach(bench *to, const char *path, const wave_window *window, fault *why);
// Runs the bench on to the end of a window that has one. It gives up on a place of the beam if the
// fields stop coming.
bool wave_run_on(wave *self, fault *why);
// Whether the waveform has this tick so far. wave_begun() is true if it has any.
bool wave_holds(const wave *self, uint64_t tick);
bool wave_begun(const wave *self);
// Ends the window, if it is still open, and writes the files. It is a fault if it holds no tick.
bool wave_finish(wave *self, fault *why);
// Removes what is unfinished. The bench must not be used afterwards, except to close it.
void wave_free(wave *self);

#endif
