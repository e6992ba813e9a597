// SPDX-License-Identifier: MIT
// A bench for tests: it plays script text and records what comes out. Any fault, a mismatch between
// the engines included, fails the test.
#ifndef TB_TESTS_SUPPORT_RIG_H
#define TB_TESTS_SUPPORT_RIG_H

#include "sim/base/memory.h"
#include "tb/bench/script/script.h"

// A recording. Index 0 is the first tick recorded.
typedef struct {
  double clock_hz;
  size_t count;
  uint16_t *cvin, *cvout;
  uint32_t *outputs;
} take;

typedef struct {
  bench *bench;
  script script;
  take take;
  bool recording;
  uint32_t outputs_seen;  // ORed over every tick; a test may clear it
  uint64_t last_tick;     // if not 0, playing ends quietly with the block that holds this tick
  char name[256];         // for messages: the chip, and the first text played
} rig;

NEVER_NULL rig *rig_open(bench_config config);
// Both engines at 27 MHz; and the model alone.
NEVER_NULL rig *rig_cosim(lc747_part part);
NEVER_NULL rig *rig_model(lc747_part part);
void rig_close(rig *self);

// A `;` separates statements, as a newline does.
void rig_play(rig *self, const char *format, ...) PRINTF_LIKE(2);
// Plays and records. The take lasts until the next one.
NEVER_NULL const take *rig_record(rig *self, const char *format, ...) PRINTF_LIKE(2);

#endif
