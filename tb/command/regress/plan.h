// SPDX-License-Identifier: MIT
// What `lc747 regress` is asked to do.
#ifndef TB_COMMAND_REGRESS_PLAN_H
#define TB_COMMAND_REGRESS_PLAN_H

#include "sim/engine/pins.h"

typedef struct {
  lc747_part first_part;
  size_t parts;
  uint32_t first_seed, last_seed;
  uint32_t shard, shards;  // `shard` counts from 0
  uint32_t clock_hz;
  uint64_t ticks, shrink_ticks;
  size_t workers;
  const char *rtl_path, *junit, *folder;
  bool keep;
  bool model_only;  // the monitor alone judges
} regress_plan;

typedef struct {
  lc747_part part;
  uint32_t seed;
} regress_job;

bool plan_parse(regress_plan *self, int argc, char **argv, fault *why);
// Seeds written as FIRST-LAST, or as one number.
bool plan_parse_seeds(const char *word, uint32_t *first, uint32_t *last, fault *why);
// The shard's jobs: every chip for each of its seeds.
size_t plan_jobs(const regress_plan *self);
regress_job plan_job(const regress_plan *self, size_t index);

#endif
