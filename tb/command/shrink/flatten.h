// SPDX-License-Identifier: MIT
// Turns a run's inputs into statements that stand alone: no loop, no capture, no picture to take,
// and no path that depends on where the script is.
#ifndef TB_COMMAND_SHRINK_FLATTEN_H
#define TB_COMMAND_SHRINK_FLATTEN_H

#include "tb/command/regress/trial.h"
#include "tb/command/setup.h"

enum { FLATTEN_MOST_STATEMENTS = 500000 };

typedef struct {
  trial plain;  // a capture is the bytes that it sent, with our own timing
  trial exact;  // or each change of a pin, to the tick
  bool differ;  // there was a capture
  bool cut;     // what did not fit was left out
} flat_forms;

// To know how long a capture or a picture takes, it plays the inputs on the model.
bool flatten(const setup *from, flat_forms *forms, fault *why);

#endif
