// SPDX-License-Identifier: MIT
// Listens to the host's traffic: which cells it defines, and which assumptions it relies on.
#ifndef TB_COMMAND_COMPARE_WRITE_LOG_H
#define TB_COMMAND_COMPARE_WRITE_LOG_H

#include "tb/bench/bench.h"
#include "tb/command/compare/assumptions.h"

enum { MOST_ROWS = 12, COLUMNS = 24 };

typedef struct {
  bool written[MOST_ROWS][COLUMNS];  // or erased
  assumptions cell[MOST_ROWS][COLUMNS];
  assumptions any_cell;  // of traffic that could have reached any cell
  bool used_i2c;

  const bench *bench;
  uint64_t erase_ends;  // a tick
  serial_byte last;
  assumptions run;  // of the present run of characters
} write_log;

void write_log_attach(write_log *self, bench *to);

#endif
