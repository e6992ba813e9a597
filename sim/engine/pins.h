// SPDX-License-Identifier: MIT
// Parts and pins by name. A fault's text has no file or line yet.
#ifndef SIM_ENGINE_PINS_H
#define SIM_ENGINE_PINS_H

#include "c_model/lc747.h"
#include "sim/base/fault.h"

enum { PART_COUNT = LC747_PART_COUNT, INPUT_COUNT = LC747_CPDT_OPEN_DRAIN + 1 };

typedef struct {
  const char *name;  // the Verilog port
  lc747_output mask;
  const char *block;
} output_pin;

// The digital outputs of all parts, in the order of their bits. NULL past the last.
const output_pin *output_pin_at(size_t index);
// The block that drives an output, as lc747_item names blocks. `cvout` is an output too.
const char *output_block(const char *pin);
const char *level_name(lc747_level level);

bool part_named(const char *name, lc747_part *part, fault *why);
bool output_named(lc747_part part, const char *name, lc747_output *output, fault *why);
// An input of the part and a value that it can take.
bool input_named(lc747_part part, const char *name, const char *value_word, lc747_input *input,
                 unsigned *value, fault *why);

#endif
