// SPDX-License-Identifier: MIT
// The stimulus that coverage and mutation measure: one chip's scenarios, and then some of its
// seeds.
#ifndef TB_COMMAND_REGRESS_SUITE_H
#define TB_COMMAND_REGRESS_SUITE_H

#include "sim/base/options.h"
#include "tb/command/regress/trial.h"

typedef struct {
  const char *chip, *seeds, *ticks;  // as given; NULL if not
  word_list scenarios;               // those of other chips are passed over
  lc747_part part;
  uint32_t first_seed, last_seed;
  uint64_t seed_ticks;
} suite;

// clang-format off
#define SUITE_OPTION_ROWS(given) \
  {"--chip", "NAME", "lc74725, lc74760 or lc74775", &(given).chip, NULL}, \
  {"--seeds", "FIRST-LAST", "Seeds of `lc747 regress` to play; none by default", &(given).seeds, NULL}, \
  {"--ticks", "N", "The length of each, as for `lc747 regress`", &(given).ticks, NULL}
// clang-format on

typedef bool suite_visitor(void *context, const trial *each, const char *name, fault *why);

bool suite_check(suite *self, fault *why);
bool suite_visit(const suite *self, suite_visitor *visit, void *context, fault *why);
void suite_free(suite *self);

#endif
