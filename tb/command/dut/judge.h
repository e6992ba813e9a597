// SPDX-License-Identifier: MIT
// Runs a user's design beside a bench that plays on the model alone, and judges its outputs.
#ifndef TB_COMMAND_DUT_JUDGE_H
#define TB_COMMAND_DUT_JUDGE_H

#include "sim/tv/tv.h"
#include "tb/bench/match/dot_grid.h"
#include "tb/bench/match/match.h"

typedef struct {
  match_rules match;
  uint64_t from;    // no earlier tick is judged
  uint64_t settle;  // nor are this many after a change to a pin or the video
} judge_rules;

typedef struct {
  uint64_t tick;
  char text[COMMAND_TEXT_SIZE];
} said;

// More than the fastest host can send while a tick waits to be judged: a byte takes 16 ticks.
enum { JUDGE_COMMANDS = 4096 };

typedef struct {
  bench *bench;
  judge_rules rules;
  tv_set *tv;  // if it is set, it shows the design's cvout
  history past;
  dot_grid grid;
  match match;
  said commands[JUDGE_COMMANDS];  // the latest, in a ring
  uint64_t command_count;
} judge;

// The design becomes the bench's `rtl`, so it gets every input and shows in waveforms. `path` is
// its engine, and must outlive the bench; `font` is as for engine_plugin. Call this before tick 0,
// and before anything else listens. A mismatch stops the bench, some way after the failing tick.
judge *judge_attach(bench *to, const char *path, const uint16_t *font, const judge_rules *rules,
                    fault *why);
// Judges the last ticks. After a mismatch, the bench describes it as it would one of its own.
bool judge_finish(judge *self, fault *why);
// Fails a run that could not have shown a difference, and notes the outputs that never changed.
bool judge_demand_activity(const judge *self, fault *why);
// The bench must not be used afterwards, except to close it.
void judge_free(judge *self);

#endif
