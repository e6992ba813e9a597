// SPDX-License-Identifier: MIT
// A suite's trials by name, with the cheapest killers first: "start 7" is the first few lines of
// seed 7, "seed 7" is all of it, and any other name is a scenario's path.
#ifndef TB_VERIFY_MUTATE_TOOL_COURSE_H
#define TB_VERIFY_MUTATE_TOOL_COURSE_H

#include "tb/command/regress/suite.h"

typedef struct {
  const suite *trials;
  char **names;
  size_t count;
  size_t first_seed;  // the place of the first whole seed
  size_t main_part;   // the starts, a few seeds and the scenarios; later seeds seldom kill
} course;

// `starts` is how many power-ups to try with a short script each.
course course_of(const suite *trials, unsigned starts);
// It passes over a scenario of another chip.
bool course_play(const course *self, const char *name, suite_visitor *visit, void *context,
                 fault *why);
void course_free(course *self);

#endif
