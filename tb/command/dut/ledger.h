// SPDX-License-Identifier: MIT
// Follows the host's traffic, and keeps the assumptions on which each cell's contents rest.
#ifndef TB_COMMAND_DUT_LEDGER_H
#define TB_COMMAND_DUT_LEDGER_H

#include "tb/bench/bench.h"
#include "tb/command/dut/premises.h"

enum { LEDGER_COLUMNS = 24 };

typedef struct {
  premises rests_on;
  bool written;  // since power-on or the last erase
  bool erased;   // it had been written before that erase
} ledger_cell;

typedef struct {
  const bench *bench;
  ledger_cell cells[LC747_SCREEN_ROWS][LEDGER_COLUMNS];
  uint64_t by_address, by_running_on;  // characters
  uint64_t last_reset;                 // a tick
  bool was_reset;                      // after a character had been written
  uint64_t settings;                   // counts the changes that may have moved the text

  bool has_row, has_column;  // they were sent in this transfer
  bool running;              // a character has followed the address
  premises address;          // on which the write address rests
  uint64_t erase_end;
} ledger;

// Call before tick 0. `self` must stay in place.
void ledger_attach(ledger *self, bench *to);

#endif
