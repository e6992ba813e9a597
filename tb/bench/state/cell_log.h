// SPDX-License-Identifier: MIT
// When and by what each cell was last written, by the rules of docs/spec/host.md.
#ifndef TB_BENCH_STATE_CELL_LOG_H
#define TB_BENCH_STATE_CELL_LOG_H

#include "sim/host/bus/serial_monitor.h"
#include "tb/bench/state/origin.h"

// A serial byte acts on the edge of this many ticks after that of its last bit.
enum { SERIAL_LAG_TICKS = 3 };

typedef struct cell_log cell_log;

cell_log *cell_log_new(const lc747 *model);
void cell_log_free(cell_log *self);

// `by` is the byte's own entry in the journal.
void cell_log_byte(cell_log *self, const serial_byte *byte, const deed *by);
// The last write up to `tick`, with the tick of its edge. It has no command if it is the
// power-on's. The cell has been written at most once since `tick`, and the log takes no more bytes.
deed cell_log_last(cell_log *self, unsigned row, unsigned column, uint64_t tick);

#endif
