// SPDX-License-Identifier: MIT
// Questions about a part. Code asks these, or lc747_describe_part(), and never tests for a name.
#ifndef SIM_BASE_PARTS_H
#define SIM_BASE_PARTS_H

#include "c_model/lc747.h"

static inline bool part_has_port(lc747_part part, lc747_port port) {
  return lc747_describe_part(part)->ports & port;
}

static inline bool part_has_input(lc747_part part, lc747_input input) {
  return lc747_describe_input(part, input) != NULL;
}

static inline bool part_has_field(lc747_part part, const char *name) {
  return lc747_find_field(part, name) != NULL;
}

// The first that has it.
static inline lc747_part part_with_port(lc747_port port) {
  int part = 0;
  while (!part_has_port((lc747_part)part, port)) part++;
  return (lc747_part)part;
}

#endif
