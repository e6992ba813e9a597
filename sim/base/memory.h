// SPDX-License-Identifier: MIT
// Allocation that never returns NULL: with no memory left the program exits with STATUS_SYSTEM.
#ifndef SIM_BASE_MEMORY_H
#define SIM_BASE_MEMORY_H

#include <stddef.h>

#include "sim/base/fault.h"

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define NEVER_NULL __attribute__((returns_nonnull))

// Passes on what another allocator returned.
NEVER_NULL void *memory_checked(void *block);
NEVER_NULL void *memory_zeroed(size_t count, size_t size);
NEVER_NULL void *memory_resize(void *block, size_t count, size_t size);
NEVER_NULL char *memory_printf(const char *format, ...) PRINTF_LIKE(1);

#endif
