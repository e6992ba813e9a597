// SPDX-License-Identifier: MIT
// What the inputs did lately, for a mismatch that is found after its tick.
#ifndef TB_BENCH_STATE_JOURNAL_H
#define TB_BENCH_STATE_JOURNAL_H

#include "tb/bench/state/origin.h"

// A journal can be asked about this many ticks before its last entry.
enum { JOURNAL_TICKS = 40000 };

typedef struct journal journal;

journal *journal_new(void);
void journal_free(journal *self);

// Each holds from `tick` on, which is no earlier than the last.
void journal_origin(journal *self, uint64_t tick, const run_origin *from);
void journal_command(journal *self, uint64_t tick, const char *text);
// The present origin has chosen or changed the video.
void journal_video(journal *self, uint64_t tick);

// The entry that held in `tick`. It lasts until the next is made.
const deed *journal_at(const journal *self, uint64_t tick);
const run_origin *journal_video_at(const journal *self, uint64_t tick);

#endif
