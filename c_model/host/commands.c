// SPDX-License-Identifier: MIT
// The command decoder and the registers.
#include "c_model/host/commands.h"

enum {
  ADDRESS_COMMAND = 0x80,
  CHARACTER_COMMAND = 0x90,
  CONTROL_COMMAND = 0xC0,
  EXTENDED_COMMANDS = 0xF0,
  HIGH_NIBBLE = 0xF0,
  FIRST_BYTE_BIT = 0x80,
  ROW_ADDRESSES = 16,
  COLUMN_ADDRESSES = 32,
};

void lc747_commands_init(lc747_commands *commands) {
  *commands = (lc747_commands){.stored = ADDRESS_COMMAND};
}

static uint8_t bits_of(unsigned value, unsigned shift, unsigned width) {
  return (uint8_t)(value >> shift & ((1U << width) - 1));
}

static uint8_t command_of(const lc747_command_set *set, uint8_t first_byte) {
  return first_byte & (first_byte >= EXTENDED_COMMANDS ? set->part->command_mask : HIGH_NIBBLE);
}

// Stores the fields of `command` whose flags are exactly `kind`, which leaves out actions.
static void store_fields(lc747_commands *commands, const lc747_command_set *set, uint8_t command,
                         uint8_t kind, uint8_t byte) {
  uint8_t *value = commands->registers;
  for (const lc747_field *field = set->fields; field < set->fields + set->field_count; field++) {
    if (field->flags & (LC747_FIELD_ALIAS | LC747_FIELD_I2C)) continue;
    if (field->command == command && field->flags == kind)
      *value = bits_of(byte, field->shift, field->width);
    value++;
  }
}

static void take_character(lc747_commands *commands, const lc747_command_set *set, uint8_t byte,
                           lc747_vram *vram, uint64_t now) {
  uint8_t *row = &commands->registers[LC747_WRITE_ROW];
  uint8_t *column = &commands->registers[LC747_WRITE_COLUMN];
  const uint8_t attributes =
      set->part->attributes_in_command ? commands->stored & (LC747_AT1 | LC747_AT2) : byte >> 7;
  lc747_vram_write(vram, now, *row, *column,
                   (lc747_character){byte & vram->transparent_code, attributes});

  if (*column == LC747_COLUMNS - 1) {
    *column = 0;
    *row = *row == vram->rows - 1 ? 0 : (*row + 1) % ROW_ADDRESSES;
  } else {
    *column = (*column + 1) % COLUMN_ADDRESSES;
  }
}

static void take_first_byte(lc747_commands *commands, const lc747_command_set *set, uint8_t byte,
                            lc747_vram *vram, uint64_t now) {
  const uint8_t command = command_of(set, byte);
  commands->stored = byte;
  store_fields(commands, set, command, LC747_FIELD_FIRST_BYTE, byte);
  if (command != CONTROL_COMMAND) return;
  if (byte & set->ramers) lc747_vram_start_erase(vram, now);
  if (byte & set->sysrst) {
    lc747_commands_init(commands);
    commands->soft_reset = true;
  }
}

static void take_second_byte(lc747_commands *commands, const lc747_command_set *set, uint8_t byte) {
  const uint8_t command = command_of(set, commands->stored);
  store_fields(commands, set, command, 0, byte);
  if (set->after_second_byte) set->after_second_byte(commands->registers, command);
}

static bool take_byte(lc747_commands *commands, const lc747_command_set *set, uint8_t byte,
                      lc747_vram *vram, uint64_t now) {
  if (commands->soft_reset) return false;
  if (command_of(set, commands->stored) == CHARACTER_COMMAND) {
    take_character(commands, set, byte, vram, now);
    return false;
  }
  if (byte & FIRST_BYTE_BIT)
    take_first_byte(commands, set, byte, vram, now);
  else
    take_second_byte(commands, set, byte);
  return true;
}

bool lc747_commands_take(lc747_commands *commands, const lc747_command_set *set,
                         lc747_serial_event event, lc747_vram *vram, uint64_t now) {
  if (event.kind == LC747_SERIAL_NOTHING) return false;
  if (event.kind == LC747_SERIAL_BYTE) return take_byte(commands, set, event.byte, vram, now);
  if (event.kind == LC747_SERIAL_RESET) {
    lc747_commands_init(commands);
    commands->rst_low = true;
    return true;
  }
  // A transfer begins or ends, or rst_n rises: each leaves the port ready for a new command.
  const bool was_reset = lc747_commands_reset(commands);
  commands->stored = ADDRESS_COMMAND;
  commands->soft_reset = commands->rst_low = false;
  return was_reset;
}

unsigned lc747_commands_read(const lc747_commands *commands, const lc747_command_set *set,
                             const lc747_field *field) {
  const lc747_field *whole = field;
  while (whole->flags & LC747_FIELD_ALIAS) whole--;
  size_t index = 0;
  for (const lc747_field *before = set->fields; before < whole; before++)
    index += !(before->flags & LC747_FIELD_ALIAS);
  return bits_of(commands->registers[index], field->shift - whole->shift, field->width);
}
