// SPDX-License-Identifier: MIT
// Register fields and commands as people write and read them.
#ifndef SIM_HOST_BUS_FIELDS_H
#define SIM_HOST_BUS_FIELDS_H

#include "c_model/lc747.h"
#include "sim/base/fault.h"

enum { COMMAND_TEXT_SIZE = 128, FIELD_TEXT_SIZE = 32 };

// Parses "VP=5" or "BLK=border". The fault's text has no file or line yet.
bool field_parse(lc747_part part, const char *word, const lc747_field **field, unsigned *value,
                 fault *why);
// The reverse. Returns `text`.
const char *field_text(const lc747_field *field, unsigned value, char text[FIELD_TEXT_SIZE]);

// The field's bits within its byte.
uint8_t field_mask(const lc747_field *field);
// Whether `field` belongs to the command that `first` begins on that port.
bool field_in_command(lc747_part part, const lc747_field *field, uint8_t first, bool i2c);

// A command as text: "COMMAND4 BLK=border DSPON=1". Fields that are 0 are left out, unless all are.
// `second` is -1 for a first byte alone.
void command_text(lc747_part part, uint8_t first, int second, bool i2c,
                  char text[COMMAND_TEXT_SIZE]);

#endif
