// SPDX-License-Identifier: MIT
// The protocol checker, attached to a bench.
#ifndef TB_BENCH_BENCH_CHECKER_H
#define TB_BENCH_BENCH_CHECKER_H

#include "sim/host/checker/checker.h"
#include "tb/bench/bench.h"

typedef struct {
  bench *bench;
  checker *checker;
  host_levels levels;
  bool lent;  // a replay is feeding the checker a capture's own times
  bool reported;
} bench_checker;

// From now on every change of the host's pins is checked. `self` must stay in place.
void bench_checker_attach(bench_checker *self, bench *to);
// Ends the check, and adds its findings to the bench's. A second call does nothing.
void bench_checker_report(bench_checker *self);
void bench_checker_free(bench_checker *self);

// For a replay, which knows the true times: stops watching the bench and returns its checker, or
// NULL if it has none. Giving it back resumes the watch.
checker *bench_checker_borrow(bench *from);
void bench_checker_give_back(bench *to);

#endif
