// SPDX-License-Identifier: MIT
// The host block (docs/spec/host.md). The serial port works in pin time and its events wait four
// ticks, so the registers and VRAM here are those that the other blocks see.
#ifndef LC747_C_MODEL_HOST_HOST_H
#define LC747_C_MODEL_HOST_HOST_H

#include "c_model/host/commands.h"

enum { LC747_HOST_DELAY = 4 };

typedef struct {
  lc747_serial serial;
  lc747_serial_event waiting[LC747_HOST_DELAY];  // by tick, modulo the delay
  lc747_commands commands;
  lc747_vram vram;
} lc747_host;

void lc747_host_init(lc747_host *host, const lc747_part_info *part, uint32_t clk_hz);

// Enters tick `now`, with `pins` indexed by lc747_input. True if a control may have changed.
bool lc747_host_enter(lc747_host *host, const lc747_command_set *set, const uint16_t *pins,
                      uint64_t now);

// For how many of the `ticks` from the one just entered nothing changes, if the pins do not.
size_t lc747_host_steady(const lc747_host *host, uint64_t now, size_t ticks);

// Lets the pins of all ticks before `now` take effect at once. Use it on a copy, to look at.
void lc747_host_settle(lc747_host *host, const lc747_command_set *set, uint64_t now);

#endif
