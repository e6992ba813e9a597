// SPDX-License-Identifier: MIT
#include "tb/command/regress/suite.h"

#include <inttypes.h>
#include <stdlib.h>

#include "sim/base/words.h"
#include "tb/command/regress/plan.h"

bool suite_check(suite *self, fault *why) {
  self->seed_ticks = TRIAL_DEFAULT_TICKS;
  return (self->chip || fault_input(why, NULL, 0, "--chip is needed")) &&
         part_named(self->chip, &self->part, why) &&
         (!self->seeds ||
          plan_parse_seeds(self->seeds, &self->first_seed, &self->last_seed, why)) &&
         (!self->ticks ||
          word_number(self->ticks, "--ticks", TRIAL_MOST_TICKS, &self->seed_ticks, why));
}

bool suite_visit(const suite *self, suite_visitor *visit, void *context, fault *why) {
  bool good = true;
  trial each;
  for (size_t i = 0; good && i < self->scenarios.count; i++) {
    const char *path = self->scenarios.words[i];
    good = trial_read(&each, path, self->part, why) &&
           (each.part != self->part || visit(context, &each, path, why));
    trial_free(&each);
  }
  for (uint64_t seed = self->first_seed; good && self->seeds && seed <= self->last_seed; seed++) {
    char name[32];
    snprintf(name, sizeof name, "seed %" PRIu64, seed);
    good = trial_generate(&each, self->part, LC747_CLOCK_DEFAULT_HZ, (uint32_t)seed,
                          self->seed_ticks, why) &&
           visit(context, &each, name, why);
    trial_free(&each);
  }
  return good;
}

void suite_free(suite *self) {
  free((void *)self->scenarios.words);
}
