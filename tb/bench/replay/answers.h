// SPDX-License-Identifier: MIT
// A capture shows the real chip's answers on SDA and CPDT. This takes them out, so that our chip
// answers for itself, and compares the two.
#ifndef TB_BENCH_REPLAY_ANSWERS_H
#define TB_BENCH_REPLAY_ANSWERS_H

#include "sim/host/capture/timed_i2c.h"
#include "tb/bench/replay/replay.h"

#define FINDING_ANSWER_DIFFERS "answer-differs"

// One read, as far as it has got.
typedef struct {
  int64_t start_ps;
  size_t bits;
  uint8_t captured[READINGS_MOST_BYTES], ours[READINGS_MOST_BYTES];
} answer;

typedef struct {
  bench *bench;
  const replay_request *request;
  host_levels pins, levels;
  timed_i2c i2c;     // the captured bus
  bool refused;      // a NACK has ended the slave's part in this transfer
  bool slaves_turn;  // SDA belongs to the chip until SCL falls again
  uint8_t our_bits;  // the last eight on our bus
  answer read;
} answers;

void answers_init(answers *self, bench *on, const replay_request *request, host_levels pins,
                  host_levels first);
// Call it just before the bench's pins change. `from_host` gets the levels that the host drove.
bool answers_see(answers *self, host_state state, host_levels *from_host, fault *why);
// Reports a read that is still open.
void answers_finish(answers *self);

#endif
