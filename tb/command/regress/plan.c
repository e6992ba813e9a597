// SPDX-License-Identifier: MIT
#include "tb/command/regress/plan.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/options.h"
#include "sim/base/words.h"
#include "tb/command/regress/pool.h"
#include "tb/command/regress/shrink.h"

// Two numbers with a mark between them. With no mark, both are the whole word.
static bool parse_pair(const char *word, char mark, const char *what, uint32_t *first,
                       uint32_t *second, fault *why) {
  const char *at = strchr(word, mark);
  char *before = memory_printf("%.*s", (int)(at ? at - word : (long)strlen(word)), word);
  uint64_t values[2] = {0, 0};
  const bool good = word_number(before, what, UINT32_MAX, &values[0], why) &&
                    word_number(at ? at + 1 : word, what, UINT32_MAX, &values[1], why);
  free(before);
  *first = (uint32_t)values[0];
  *second = (uint32_t)values[1];
  return good;
}

bool plan_parse_seeds(const char *word, uint32_t *first, uint32_t *last, fault *why) {
  return parse_pair(word, '-', "a seed", first, last, why) &&
         (*first <= *last || fault_input(why, NULL, 0, "the seeds %s run backwards", word));
}

static bool parse_shard(regress_plan *self, const char *word, fault *why) {
  const bool good = strchr(word, '/') &&
                    parse_pair(word, '/', "--shard", &self->shard, &self->shards, why) &&
                    self->shard-- && self->shard < self->shards;
  return good ||
         fault_input(why, NULL, 0, "--shard must be I/N with I from 1 to N, not '%s'", word);
}

static bool parse_count(const char *word, const char *what, uint64_t most, uint64_t *count,
                        fault *why) {
  return !word || (word_number(word, what, most, count, why) &&
                   (*count || fault_input(why, NULL, 0, "%s must be 1 or more", what)));
}

static bool parse_clock(regress_plan *self, const char *word, fault *why) {
  double hertz = LC747_CLOCK_DEFAULT_HZ;
  if (word && !word_hertz(word, "--clock", &hertz, why)) return false;
  if (hertz < LC747_CLOCK_MIN_HZ || hertz > LC747_CLOCK_MAX_HZ)
    return fault_input(why, NULL, 0, "--clock must be 24MHz to 60MHz, not %s", word);
  self->clock_hz = (uint32_t)lround(hertz);
  return true;
}

bool plan_take(regress_plan *self, const plan_options *given, fault *why) {
  const char *shard = given->shard ? given->shard : "1/1";
  self->junit = given->junit;
  self->folder = given->folder ? given->folder : "regress";
  self->keep = given->keep != NULL;
  self->shrink_ticks = SHRINK_DEFAULT_TICKS;
  uint64_t workers = pool_cores();
  const bool good = plan_parse_seeds(given->seeds, &self->first_seed, &self->last_seed, why) &&
                    parse_shard(self, shard, why) &&
                    parse_count(given->jobs, "--jobs", POOL_MOST_WORKERS, &workers, why) &&
                    (!given->shrink ||
                     word_number(given->shrink, "--shrink", INT64_MAX, &self->shrink_ticks, why));
  self->workers = workers;
  return good && (plan_jobs(self) ||
                  fault_input(why, NULL, 0,
                              "none of the seeds %s falls in shard %s, so nothing would be checked",
                              given->seeds, shard));
}

bool plan_parse(regress_plan *self, int argc, char **argv, fault *why) {
  *self = (regress_plan){.ticks = TRIAL_DEFAULT_TICKS};
  struct {
    const char *chip, *ticks, *clock, *model_only;
  } given = {0};
  plan_options shared = {.seeds = "1-10"};
  const option options[] = {
      {"--chip", "NAME", "lc74725, lc74760 or lc74775; all three by default", &given.chip, NULL},
      {"--seeds", "FIRST-LAST", "Or one seed; 1-10 by default", &shared.seeds, NULL},
      {"--ticks", "N", "The length of each seed's script; 1700000 by default", &given.ticks, NULL},
      {"--clock", "HZ", "The core's clock, 24 to 60 MHz; 27 MHz by default", &given.clock, NULL},
      {"--rtl", "FILE.so", "Another engine in the RTL's place; needs --chip", &self->rtl_path,
       NULL},
      {"--model-only", NULL, "Leave out the RTL, so that the monitor alone judges",
       &given.model_only, NULL},
      PLAN_OPTION_ROWS(shared),
  };
  const option_table table = {
      "lc747 regress [options]",
      "Co-simulates a random script for each seed, and shrinks one that fails to a short script.",
      options, COUNT_OF(options)};
  word_list operands = {0};
  const bool parsed =
      options_parse(&table, argc, argv, &operands, why) &&
      (!operands.count ||
       fault_input(why, NULL, 0, "'%s' is not an option; see --help", operands.words[0]));
  free((void *)operands.words);
  if (!parsed) return false;
  if (self->rtl_path && !given.chip) return fault_input(why, NULL, 0, "--rtl needs --chip");
  if (given.chip && !part_named(given.chip, &self->first_part, why))
    return fault_locate(why, "--chip", 0);
  self->parts = given.chip ? 1 : PART_COUNT;
  self->model_only = given.model_only != NULL;
  if (self->model_only && self->rtl_path)
    return fault_input(why, NULL, 0, "--model-only runs no RTL, so it takes no --rtl");
  return parse_clock(self, given.clock, why) &&
         parse_count(given.ticks, "--ticks", TRIAL_MOST_TICKS, &self->ticks, why) &&
         plan_take(self, &shared, why);
}

size_t plan_jobs(const regress_plan *self) {
  const uint64_t seeds = (uint64_t)self->last_seed - self->first_seed + 1;
  return (seeds + self->shards - 1 - self->shard) / self->shards * self->parts;
}

regress_job plan_job(const regress_plan *self, size_t index) {
  return (regress_job){
      .part = (lc747_part)(self->first_part + index % self->parts),
      .seed = (uint32_t)(self->first_seed + index / self->parts * self->shards + self->shard)};
}
