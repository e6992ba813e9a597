// SPDX-License-Identifier: MIT
// The folder that holds the present input's files, and is all that a parser can reach.
#ifndef TB_VERIFY_FUZZ_SCRATCH_H
#define TB_VERIFY_FUZZ_SCRATCH_H

#include <stddef.h>
#include <stdint.h>

// Makes the folder, in $TMPDIR. It is removed at exit.
void scratch_begin(void);
// Where a bare file name is in the folder; such a result stands for itself. Any other path gives
// "", which names no file. The result lasts until the next call.
const char *scratch_path(const char *name);
// Makes a file, unless the name is not a bare one.
void scratch_write(const char *name, const uint8_t *bytes, size_t size);
void scratch_empty(void);

#endif
