// SPDX-License-Identifier: MIT
// A core with its mutants built in, read from the JSON that draw.sh has Yosys write.
#ifndef TB_VERIFY_MUTATE_TOOL_NETLIST_H
#define TB_VERIFY_MUTATE_TOOL_NETLIST_H

#include "sim/engine/pins.h"
#include "tb/verify/mutate/tool/graph.h"
#include "tb/verify/mutate/tool/kernel.h"

// The graph's variables are the states and then the inputs. A RAM's read register is a state whose
// next value is itself. A port that the core lacks has no bits.
typedef struct {
  lc747_part part;
  circuit_layout layout;
  graph logic;
  literal *sinks;
  literal holds;  // invariants.v's output
  char **state_names;
  bits pins[INPUT_COUNT], por, font_we, font_addr, font_data;  // inputs
  uint32_t *switches;                                          // the input of each mutant
  size_t mutants;
} netlist;

bool netlist_read(netlist *self, const char *path, lc747_part part, size_t mutants, fault *why);
void netlist_free(netlist *self);

#endif
