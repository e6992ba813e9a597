// SPDX-License-Identifier: MIT
// Shows a design's mismatch, once judge_finish() has found one.
#ifndef TB_COMMAND_DUT_EVIDENCE_H
#define TB_COMMAND_DUT_EVIDENCE_H

#include "tb/command/dut/judge.h"

// The lines around it as a waveform, with GTKWave layouts. The model's outputs are moved by the
// latency, so that they line up with the design's.
bool evidence_wave(const judge *of, const char *path, fault *why);
// The dots around it on both sides, as text. Nothing if no output that makes up a dot differs.
void evidence_sketch(const match *of, FILE *out);

#endif
