// SPDX-License-Identifier: MIT
// The last frame of dots on both sides, and its picture with the differences marked.
#ifndef TB_COMMAND_DUT_FRAME_H
#define TB_COMMAND_DUT_FRAME_H

#include "tb/command/dut/survey.h"

enum { FRAME_LINES = 314, FRAME_DOTS = 1024 };

typedef struct {
  uint8_t model, design;  // their lowest output bits
  bool judged, differs;
} frame_dot;

// Start with zeros. The lines of the two fields alternate.
typedef struct {
  frame_dot dots[2 * FRAME_LINES][FRAME_DOTS];
  unsigned width, height;
  bool closing;  // no dot after this field is taken
  uint32_t last_field;
  bool located;  // the mismatch is at this dot
  unsigned x, y;
} dot_frame;

// Takes a dot that ends before tick `end`.
void frame_see(dot_frame *self, const match *seen, const dot_fact *dot, uint64_t end);
bool frame_write(const dot_frame *self, const mismatch *found, const char *path, fault *why);

#endif
