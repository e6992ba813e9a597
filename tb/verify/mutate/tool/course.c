// SPDX-License-Identifier: MIT
#include "tb/verify/mutate/tool/course.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"

enum { START_TICKS = 4000, OPENING_SEEDS = 8 };

static void add(course *self, char *name) {
  self->names = memory_resize((void *)self->names, self->count + 1, sizeof *self->names);
  self->names[self->count++] = name;
}

// Those from the `from`th up to the `end`th.
static void add_seeds(course *self, uint64_t from, uint64_t end) {
  const suite *trials = self->trials;
  for (uint64_t i = from; trials->seeds && i < end && trials->first_seed + i <= trials->last_seed;
       i++)
    add(self, memory_printf("seed %" PRIu64, trials->first_seed + i));
}

course course_of(const suite *trials, unsigned starts) {
  course self = {.trials = trials, .first_seed = starts};
  for (unsigned i = 1; i <= starts; i++) add(&self, memory_printf("start %u", i));
  add_seeds(&self, 0, OPENING_SEEDS);
  for (size_t i = 0; i < trials->scenarios.count; i++)
    add(&self, memory_printf("%s", trials->scenarios.words[i]));
  self.main_part = self.count;
  add_seeds(&self, OPENING_SEEDS, UINT64_MAX);
  return self;
}

typedef struct {
  const char *name;
  suite_visitor *visit;
  void *context;
} named_visit;

static bool visit_by_name(void *context, const trial *each, const char *name, fault *why) {
  (void)name;
  const named_visit *call = context;
  return call->visit(call->context, each, call->name, why);
}

bool course_play(const course *self, const char *name, suite_visitor *visit, void *context,
                 fault *why) {
  suite one = {.part = self->trials->part, .seed_ticks = self->trials->seed_ticks};
  const bool is_start = !strncmp(name, "start ", strlen("start "));
  if (is_start) one.seed_ticks = START_TICKS;
  if (is_start || !strncmp(name, "seed ", strlen("seed "))) {
    one.seeds = strchr(name, ' ') + 1;
    one.first_seed = one.last_seed = (uint32_t)strtoul(one.seeds, NULL, 10);
  } else {
    one.scenarios = (word_list){.words = &name, .count = 1};
  }
  return suite_visit(&one, visit_by_name, &(named_visit){name, visit, context}, why);
}

void course_free(course *self) {
  for (size_t i = 0; i < self->count; i++) free(self->names[i]);
  free((void *)self->names);
}
