// SPDX-License-Identifier: MIT
// lc747-bench: the model on a test bench, with a protocol checker, a video source, a TV and
// waveform recording. Point a firmware's GPIO and delay functions at it, and it runs on a PC.
//
// A function that returns false has failed, and lc747_bench_error() says why. Different benches may
// run in different threads, and in any locale. Structs that the library returns only ever gain
// members at the end.
#ifndef LC747_BENCH_H
#define LC747_BENCH_H

#include <lc747.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lc747_bench lc747_bench;

// As lc747_new(), but running out of memory ends the program.
lc747_bench *lc747_bench_new(lc747_part part, uint32_t clock_hz);
// Also removes an unfinished waveform.
void lc747_bench_free(lc747_bench *self);
// The cause of the last failure; "" if there has been none.
const char *lc747_bench_error(const lc747_bench *self);

// The chip, to look at with lc747_get(), lc747_cell() and the like.
const lc747 *lc747_bench_chip(const lc747_bench *self);

// As lc747_set() and lc747_advance_ns(). The checker sees the exact times, not whole ticks.
bool lc747_bench_set(lc747_bench *self, lc747_input input, unsigned value);
bool lc747_bench_advance_ns(lc747_bench *self, uint64_t ns);

// Plays script statements, one a line: "video bars pal", "expect text 0 0 \"PLAY\"", "snap a.png".
// The text is read as a script file is, and a `chip` in it must be this bench's. A failed `expect`
// is a failure. Reads are printed on standard output.
bool lc747_bench_script(lc747_bench *self, const char *text);

// Records a waveform, .fst or .vcd, with GTKWave layouts beside it. A bench records one.
bool lc747_bench_wave_begin(lc747_bench *self, const char *path);
bool lc747_bench_wave_end(lc747_bench *self);

typedef struct {
  const char *name;     // stable; the same as for `lc747 run --waive`
  const char *message;  // with the time, the measured value and the limit
  uint64_t count;
  bool breaks_rule;  // false for a mere note
} lc747_finding;

// Drops one of the checker's rules.
bool lc747_bench_waive(lc747_bench *self, const char *rule);
// Ends the check, and returns how many kinds of rule the host broke.
size_t lc747_bench_check(lc747_bench *self);
// After that, each finding in turn; NULL past the last. The result lasts until the next call.
const lc747_finding *lc747_bench_finding(lc747_bench *self, size_t index);

#ifdef __cplusplus
}
#endif

#endif
