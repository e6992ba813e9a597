// SPDX-License-Identifier: MIT
#include "sim/host/checker/byte_rules.h"

#include <string.h>

enum { ROW_BITS = 0x0F, COLUMN_BITS = 0x1F };

static bool in_byte(const serial_byte *byte, const lc747_field *field) {
  return byte->role == (field->flags & LC747_FIELD_FIRST_BYTE ? SERIAL_FIRST : SERIAL_SECOND);
}

int byte_field(lc747_part part, const serial_byte *byte, const lc747_field *field) {
  if (!in_byte(byte, field) || !field_in_command(part, field, byte->command, false)) return -1;
  return (byte->value & field_mask(field)) >> field->shift;
}

static byte_flaws flaws_of_character(lc747_part part, const serial_byte *byte) {
  const lc747_part_info *info = lc747_describe_part(part);
  const unsigned attribute = info->attributes_in_command ? 0 : 0x80;
  return (byte_flaws){.reserved = (uint8_t)(byte->value & ~((info->glyphs - 1U) | attribute)),
                      .off_screen = byte->row >= info->rows || byte->column >= info->columns};
}

static bool address_off_screen(lc747_part part, const serial_byte *byte) {
  const lc747_part_info *info = lc747_describe_part(part);
  return (byte->command & ROW_BITS) >= info->rows ||
         (byte->role == SERIAL_SECOND && (byte->value & COLUMN_BITS) >= info->columns);
}

byte_flaws byte_flaws_of(lc747_part part, const serial_byte *byte, bool i2c) {
  if (byte->role == SERIAL_IGNORED) return (byte_flaws){0};
  if (byte->role == SERIAL_CHARACTER) return flaws_of_character(part, byte);
  const bool first = byte->role == SERIAL_FIRST;
  byte_flaws flaws = {.off_screen = !i2c && is_address_command(byte->command) &&
                                    address_off_screen(part, byte)};
  bool known = !i2c && is_character_command(byte->command);
  unsigned used = first ? 0xF0 : 0;
  const lc747_field *field = NULL;
  for (size_t i = 0; (field = lc747_describe_field(part, i)); i++) {
    if (!field_in_command(part, field, byte->command, i2c)) continue;
    known = true;
    if (first) used |= field->command;
    if (!in_byte(byte, field)) continue;
    used |= field_mask(field);
    flaws.test_mode |= byte->value & field_mask(field) && strncmp(field->name, "TST", 3) == 0;
  }
  flaws.unknown = first && !known;
  flaws.reserved = known ? (uint8_t)(byte->value & ~used) : 0;
  return flaws;
}
