// SPDX-License-Identifier: MIT
// Macros that make two things from one list of a chip's fields: the table that
// lc747_describe_field() shows, and an enumeration that indexes the chip's registers.
//
// A list is a macro with three kinds of row. `byte` is FIRST, SECOND, ACTION or I2C.
//   FIELD(name, command, number, byte, shift, width)   a field
//   BITS(name, command, number, byte, shift, width)    a field, with the aliases name0, name1, ...
//   ALIAS(name, command, number, byte, shift)          one bit of the field above it
#ifndef LC747_C_MODEL_HOST_FIELDS_H
#define LC747_C_MODEL_HOST_FIELDS_H

#include "c_model/lc747.h"

#define LC747_FIELD_INDICES(LIST) LIST(LC747_INDEX, LC747_INDEX, LC747_NO_INDEX)
#define LC747_FIELD_TABLE(LIST) LIST(LC747_ROW, LC747_ROW_WITH_BITS, LC747_ALIAS_ROW)

#define LC747_INDEX(name, ...) name,
#define LC747_NO_INDEX(...)

enum {
  LC747_BYTE_FIRST = LC747_FIELD_FIRST_BYTE,
  LC747_BYTE_SECOND = 0,
  LC747_BYTE_ACTION = LC747_FIELD_FIRST_BYTE | LC747_FIELD_ACTION,
  LC747_BYTE_I2C = LC747_FIELD_I2C,
};

#define LC747_ROW(name, command, number, byte, shift, width) \
  {#name, command, number, shift, width, LC747_BYTE_##byte},
#define LC747_ALIAS_ROW(name, command, number, byte, shift) \
  {#name, command, number, shift, 1, LC747_BYTE_##byte | LC747_FIELD_ALIAS},
#define LC747_ROW_WITH_BITS(name, command, number, byte, shift, width) \
  LC747_ROW(name, command, number, byte, shift, width)                 \
  LC747_BITS_##width(name, command, number, byte, shift)

#define LC747_BIT(n, name, command, number, byte, shift) \
  LC747_ALIAS_ROW(name##n, command, number, byte, (shift) + (n))
#define LC747_BITS_2(...) LC747_BIT(0, __VA_ARGS__) LC747_BIT(1, __VA_ARGS__)
#define LC747_BITS_3(...) LC747_BITS_2(__VA_ARGS__) LC747_BIT(2, __VA_ARGS__)
#define LC747_BITS_4(...) LC747_BITS_3(__VA_ARGS__) LC747_BIT(3, __VA_ARGS__)
#define LC747_BITS_5(...) LC747_BITS_4(__VA_ARGS__) LC747_BIT(4, __VA_ARGS__)
#define LC747_BITS_6(...) LC747_BITS_5(__VA_ARGS__) LC747_BIT(5, __VA_ARGS__)

#endif
