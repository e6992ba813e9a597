// SPDX-License-Identifier: MIT
// The board's demo ROM: bridge codes, with each run of idle slots packed into pauses.
#ifndef TB_COMMAND_SEND_ROM_H
#define TB_COMMAND_SEND_ROM_H

#include "tb/command/send/codes.h"

enum { ROM_MOST_CODES = 8192 };  // 16 of the UP5K's 30 block RAMs

// Start with zeros.
typedef struct {
  uint8_t codes[ROM_MOST_CODES];
  size_t count;
  uint64_t idle_slots;  // not yet in `codes`
} demo_rom;

code_sink rom_sink(demo_rom *self);
// For $readmemh, a code a line.
bool rom_write(const demo_rom *self, const char *path, fault *why);

#endif
