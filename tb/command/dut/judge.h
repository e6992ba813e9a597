// SPDX-License-Identifier: MIT
// Runs a user's design beside a bench that plays on the model alone, and judges its outputs.
#ifndef TB_COMMAND_DUT_JUDGE_H
#define TB_COMMAND_DUT_JUDGE_H

#include "tb/command/dut/blink_watch.h"
#include "tb/command/dut/coverage.h"
#include "tb/command/dut/frame.h"
#include "tb/command/dut/viewer.h"

typedef struct {
  match_rules match;
  uint64_t from;     // no earlier tick is judged
  uint64_t settle;   // nor are this many after a change to a pin or the video
  premises waived;   // nor is a dot that rests on one of these
  int shifts[2][2];  // as in a match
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
  viewer viewer;
  history past;
  survey survey;
  match match;
  blink_watch blink;
  coverage *coverage;  // the caller's, to be added to; or NULL
  dot_frame *frame;    // NULL unless a picture may be wanted; the judge frees it
  uint64_t dots_seen;  // by those two
  dot_fact failing;    // after a mismatch: the dot
  pin_word differing;  // and the outputs
  bool overruled;      // the last blinking dot was not held to the model's phase
  size_t listeners;    // of the bench, up to the judge's own
  size_t cut_short;    // the ticks of a block that ended the run, which the video has not passed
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
// After a mismatch: the assumptions on which the failing dot rests, other than those waived.
premises judge_premises(const judge *self);
// After a mismatch: runs on until both fields of a frame have been seen, and draws it. The ticks
// around the mismatch are forgotten, so every other kind of evidence must come first.
bool judge_picture(judge *self, const char *path, fault *why);
// Fails a run that could not have shown a difference, and notes the outputs that never changed.
bool judge_demand_activity(const judge *self, fault *why);
// The bench must not be used afterwards, except to close it.
void judge_free(judge *self);

#endif
