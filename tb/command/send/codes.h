// SPDX-License-Identifier: MIT
// The codes of the bridge in rtl/boards, and a coder that turns what a bench does to the chip's
// pins into them. One code lasts one slot, so the stream carries its own timing.
#ifndef TB_COMMAND_SEND_CODES_H
#define TB_COMMAND_SEND_CODES_H

#include "tb/bench/bench.h"

enum {
  CODE_SERIAL = 0x80,   // + {rst_n, sin, sclk, cs_n}
  CODE_OTHER = 0x90,    // + the other pins that are away from their resting levels
  CODE_CONTROL = 0xA0,  // + CONTROL_ bits
  CODE_ASK_IDENTITY = 0xB0,
  CODE_ASK_SUM = 0xB1,
  CODE_PAUSE = 0xC0,  // + n: 2^n idle slots, in the demo ROM only
  CODE_IDLE = 0xFF,
  CONTROL_DRIVE = 1,
  CONTROL_POWER_OFF = 2,
  SLOTS_PER_SECOND = 100000,
};

typedef struct {
  void *context;
  bool (*put)(void *context, uint8_t code, fault *why);
} code_sink;

typedef struct {
  code_sink sink;
  const bench *bench;
  uint8_t serial, other;  // the last codes of each kind
  uint64_t covered;       // the codes so far last until this tick
} coder;

// Whether the bridge can drive this input.
bool coder_drives(lc747_input input);

// Takes the pins from the board's host and, unless `keep`, gives the chip a power-on reset. From
// then on the coder follows the bench.
bool coder_begin(coder *self, bench *on, code_sink sink, bool keep, fault *why);
// Gives the serial port back to the host.
bool coder_end(coder *self, fault *why);
// The same from any state, with every pin at rest.
bool coder_abandon(coder *self, fault *why);

#endif
