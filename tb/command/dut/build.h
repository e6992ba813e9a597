// SPDX-License-Identifier: MIT
// Builds a user's Verilog or VHDL into an engine, or finds it in the cache.
#ifndef TB_COMMAND_DUT_BUILD_H
#define TB_COMMAND_DUT_BUILD_H

#include "c_model/lc747.h"
#include "sim/base/options.h"
#include "tb/command/dut/sources.h"

// As the user gave them.
typedef struct {
  word_list sources, includes, defines, verilator_words, ghdl_words;
  const char *cache;    // NULL for the usual folder
  const char *rebuild;  // not NULL: whatever the cache holds
} build_options;

// Start with zeros.
typedef struct {
  char *folder;  // this design's own, in the cache
  char *engine;
  design_sources sources;
  bool is_block;  // it is given sync and a dot clock
  FILE *lock;
} build;

// Verilator's messages go to standard error. No other run replaces the engine until build_unlock().
bool build_design(build *self, const build_options *given, lc747_part part, uint32_t clock_hz,
                  fault *why);
void build_unlock(build *self);
void build_free(build *self);

#endif
