// SPDX-License-Identifier: MIT
// The rules of docs/spec/sync-status.md, which read the separator's state.
#ifndef LC747_C_MODEL_SYNC_STATUS_H
#define LC747_C_MODEL_SYNC_STATUS_H

#include "c_model/sync/sync.h"

void lc747_sync_status_init(lc747_sync *sync, uint32_t clk_hz);

// The LC747_SYNC_ bits of this tick.
uint8_t lc747_sync_status_signals(const lc747_sync *sync, const lc747_sync_options *options);

// One tick. It comes before the separator's, whose state it reads.
void lc747_sync_status_tick(lc747_sync *sync, const lc747_sync_options *options);

// How many ticks, from this one, keep the signals and the state, if the separator stays idle.
int32_t lc747_sync_status_idle(const lc747_sync *sync, const lc747_sync_options *options);

#endif
