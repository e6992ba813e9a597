// SPDX-License-Identifier: MIT
// The replay statement.
#include "tb/script/statements.h"

bool statement_replay(script *self, const statement *line, fault *why) {
  (void)self;
  return fault_input(why, NULL, 0, "`%s` is not written yet", line->words[0]);
}
