// SPDX-License-Identifier: MIT
// A draw's mutants, and what became of each.
#ifndef TB_VERIFY_MUTATE_TOOL_LEDGER_H
#define TB_VERIFY_MUTATE_TOOL_LEDGER_H

#include <stdint.h>
#include <stdio.h>

#include "sim/base/fault.h"

typedef enum { ALIVE, KILLED, PROVED, VERDICTS } verdict;

typedef struct {
  char *name;   // Yosys's words for it: "const0 CELL A 3"
  char *where;  // its wire and lines of Verilog
  verdict verdict;
  char *note;              // what killed it, or how far a proof got
  char *killer;            // a name in the course; NULL unless it is killed
  uint64_t killed_before;  // that tick
  bool *strayed;           // by state: seen to differ from the original's; NULL until it has run
} mutant;

typedef struct {
  const char *chip, *folder;
  mutant *mutants;
  size_t count;
} ledger;

// Reads FOLDER/mutants.txt. With `resume`, it also takes the kills and proofs of
// FOLDER/verdicts.txt, if that is there.
bool ledger_open(ledger *self, const char *chip, const char *folder, bool resume, fault *why);
bool ledger_save(const ledger *self, fault *why);
void ledger_free(ledger *self);

void ledger_note(mutant *of, verdict reached, const char *format, ...) PRINTF_LIKE(3);
void ledger_kill(mutant *of, const char *killer, uint64_t before_tick);
size_t ledger_count(const ledger *self, verdict wanted);
// Prints the survivors and the score. False if that is under 99.5%.
bool ledger_report(const ledger *self, FILE *out);

#endif
