// SPDX-License-Identifier: MIT
// The command decoder and the registers: "Commands" in docs/spec/host.md.
#ifndef LC747_C_MODEL_HOST_COMMANDS_H
#define LC747_C_MODEL_HOST_COMMANDS_H

#include "c_model/host/serial.h"
#include "c_model/host/vram.h"
#include "c_model/lc747.h"

// There is one register for each serial field that is not an alias, in the order of the chip's
// table. Every table begins with the write address, and ends with any I2C fields.
enum { LC747_WRITE_ROW, LC747_WRITE_COLUMN, LC747_MOST_REGISTERS = 64 };

// What differs between the chips.
typedef struct {
  const lc747_field *fields;
  size_t field_count;
  const lc747_part_info *part;
  uint8_t sysrst, ramers;  // their bits in COMMAND4's first byte
  // Lets a second byte of `command` act on other commands' registers. May be NULL.
  void (*after_second_byte)(uint8_t *registers, uint8_t command);
} lc747_command_set;

typedef struct {
  uint8_t registers[LC747_MOST_REGISTERS];
  uint8_t stored;   // the stored command
  bool soft_reset;  // by SYSRST
  bool rst_low;
} lc747_commands;

void lc747_commands_init(lc747_commands *commands);

// Acts on an event in tick `now`. False if it left `reset` and the registers as they were, but for
// the write address.
bool lc747_commands_take(lc747_commands *commands, const lc747_command_set *set,
                         lc747_serial_event event, lc747_vram *vram, uint64_t now);

// The value of one of the set's fields or aliases.
unsigned lc747_commands_read(const lc747_commands *commands, const lc747_command_set *set,
                             const lc747_field *field);

static inline bool lc747_commands_reset(const lc747_commands *commands) {
  return commands->rst_low || commands->soft_reset;
}

#endif
