// SPDX-License-Identifier: MIT
// Shortens one statement of a trial. Its *items* are the bytes of a `send`, the fields of a `set`
// or the characters of a `text`.
#ifndef TB_COMMAND_REGRESS_TRIM_H
#define TB_COMMAND_REGRESS_TRIM_H

#include "tb/command/regress/trial.h"

// 0 for any other statement, and beyond the last.
size_t trim_items(const trial *of, size_t index);
// Appends the statement without up to `count` items from `first` on. False if that would leave
// none, or would change what the others mean.
// With a `count` of 0, it drops the attributes of a `text`.
bool trim_append(script_source *to, const trial *from, size_t index, size_t first, size_t count);

#endif
