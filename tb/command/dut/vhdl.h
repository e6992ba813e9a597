// SPDX-License-Identifier: MIT
// Turns VHDL into Verilog, with GHDL.
#ifndef TB_COMMAND_DUT_VHDL_H
#define TB_COMMAND_DUT_VHDL_H

#include "sim/base/options.h"

typedef struct {
  word_list sources;
  word_list words;     // more arguments for GHDL
  const char *entity;  // NULL if GHDL is to find the top for itself
  const char *clock;   // for the entity's generic CLK_HZ; NULL if it has none
} vhdl_design;

bool vhdl_is_source(const char *path);
// GHDL's messages go to standard error. A named entity gets the parameter CLK_HZ, as a wrapper has.
bool vhdl_translate(const vhdl_design *design, const char *path, fault *why);

#endif
