// SPDX-License-Identifier: MIT
// What `lc747 regress` or `lc747 dut --seeds` is asked to do.
#ifndef TB_COMMAND_REGRESS_PLAN_H
#define TB_COMMAND_REGRESS_PLAN_H

#include "sim/base/options.h"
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

// The options that both commands have, as the user typed them; NULL if not given.
typedef struct {
  const char *seeds, *shard, *jobs, *junit, *folder, *keep, *shrink;
} plan_options;

// clang-format off
#define PLAN_OPTION_ROWS(given) \
  {"--shard", "I/N", "Only every Nth seed, from the Ith", &(given).shard, NULL}, \
  {"--jobs", "N", "Seeds at a time; one for each core by default", &(given).jobs, NULL}, \
  {"--junit", "FILE", "The seeds' results as JUnit XML", &(given).junit, NULL}, \
  {"--out", "FOLDER", "For the scripts of failing seeds; regress by default", &(given).folder, NULL}, \
  {"--keep", NULL, "Save the scripts of passing seeds too", &(given).keep, NULL}, \
  {"--shrink", "TICKS", "Effort on each distinct failure; 200000000 by default", &(given).shrink, NULL}
// clang-format on

// The plan's parts must be set already.
bool plan_take(regress_plan *self, const plan_options *given, fault *why);
// The command line of `lc747 regress`.
bool plan_parse(regress_plan *self, int argc, char **argv, fault *why);
// Seeds written as FIRST-LAST, or as one number.
bool plan_parse_seeds(const char *word, uint32_t *first, uint32_t *last, fault *why);
// The shard's jobs: every chip for each of its seeds.
size_t plan_jobs(const regress_plan *self);
regress_job plan_job(const regress_plan *self, size_t index);

#endif
