// SPDX-License-Identifier: MIT
// Runs jobs side by side, each in a process of its own, so that a crash costs only that job.
#ifndef TB_COMMAND_REGRESS_POOL_H
#define TB_COMMAND_REGRESS_POOL_H

#include <stddef.h>

#include "sim/base/fault.h"

enum { POOL_MOST_WORKERS = 1024 };

typedef struct {
  size_t jobs, workers;
  size_t result_size;
  void *context;
  // In the job's process, which sees what `done` has changed so far. `result` starts as zeros.
  bool (*work)(void *context, size_t job, void *result, fault *why);
  // In the caller's process, as each job ends. `failure` is NULL if `work` returned true; a crash
  // is a failure of STATUS_FAILED. False stops the other jobs.
  bool (*done)(void *context, size_t job, const void *result, const fault *failure, fault *why);
} pool;

// The cores that this process may use.
size_t pool_cores(void);
// No job outlives the program, however that ends.
bool pool_run(const pool *self, fault *why);

#endif
