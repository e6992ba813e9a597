// SPDX-License-Identifier: MIT
#include "sim/host/bus/fields.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/words.h"

enum { MOST_FIELDS = 256, CHARACTER_COMMAND = 0x90 };

// A name for each of the field's values, or NULL.
static const char *const *value_names(const lc747_field *field) {
  static const char *const blanking[] = {"off", "character", "border", "fill"};
  static const char *const two_colours[] = {"green", "blue"};
  static const char *const colours[] = {"cyan",      "yellow", "red",    "blue",
                                        "cyan-blue", "green",  "orange", "magenta"};
  if (strcmp(field->name, "BLK") == 0 && field->width == 2) return blanking;
  if (strcmp(field->name, "PH") == 0) return field->width == 1 ? two_colours : colours;
  if (strncmp(field->name, "LP", 2) == 0 && field->width == 3) return colours;
  return NULL;
}

static bool field_named(lc747_part part, const char *name, const lc747_field **field, fault *why) {
  const char *names[MOST_FIELDS];
  size_t count = 0;
  for (; count < MOST_FIELDS && lc747_describe_field(part, count); count++)
    names[count] = lc747_describe_field(part, count)->name;
  size_t index = 0;
  if (!word_lookup(name, "field", names, count, sizeof names[0], &index, why)) return false;
  *field = lc747_describe_field(part, index);
  return true;
}

bool field_parse(lc747_part part, const char *word, const lc747_field **field, unsigned *value,
                 fault *why) {
  const char *equals = strchr(word, '=');
  if (!equals) return fault_input(why, NULL, 0, "expected FIELD=VALUE, not '%s'", word);
  char *name = memory_printf("%.*s", (int)(equals - word), word);
  const bool found = field_named(part, name, field, why);
  free(name);
  if (!found) return false;

  const size_t values = (size_t)1 << (*field)->width;
  const char *const *names = value_names(*field);
  if (names && isalpha((unsigned char)equals[1])) {
    size_t index = 0;
    if (!word_lookup(equals + 1, "value", names, values, sizeof names[0], &index, why))
      return false;
    *value = (unsigned)index;
    return true;
  }
  uint64_t number = 0;
  if (!word_number(equals + 1, (*field)->name, values - 1, &number, why)) return false;
  *value = (unsigned)number;
  return true;
}

const char *field_text(const lc747_field *field, unsigned value, char text[FIELD_TEXT_SIZE]) {
  const char *const *names = value_names(field);
  if (names)
    snprintf(text, FIELD_TEXT_SIZE, "%s=%s", field->name, names[value]);
  else
    snprintf(text, FIELD_TEXT_SIZE, "%s=%u", field->name, value);
  return text;
}

uint8_t field_mask(const lc747_field *field) {
  return (uint8_t)(((1U << field->width) - 1) << field->shift);
}

bool field_in_command(lc747_part part, const lc747_field *field, uint8_t first, bool i2c) {
  if (((field->flags & LC747_FIELD_I2C) != 0) != i2c) return false;
  const uint8_t extended = lc747_describe_part(part)->command_mask;
  return (first & (first >= 0xF0 ? extended : 0xF0)) == field->command;
}

void command_text(lc747_part part, uint8_t first, int second, bool i2c,
                  char text[COMMAND_TEXT_SIZE]) {
  char set[COMMAND_TEXT_SIZE] = "";
  char all[COMMAND_TEXT_SIZE] = "";
  int number = !i2c && (first & 0xF0) == CHARACTER_COMMAND ? 1 : -1;
  const lc747_field *field = NULL;
  for (size_t i = 0; (field = lc747_describe_field(part, i)); i++) {
    if (field->flags & LC747_FIELD_ALIAS || !field_in_command(part, field, first, i2c)) continue;
    number = field->number;
    const int byte = field->flags & LC747_FIELD_FIRST_BYTE ? first : second;
    if (byte < 0) continue;
    const unsigned value = ((unsigned)byte & field_mask(field)) >> field->shift;
    char word[FIELD_TEXT_SIZE];
    field_text(field, value, word);
    snprintf(all + strlen(all), sizeof all - strlen(all), " %s", word);
    if (value || number == 0) snprintf(set + strlen(set), sizeof set - strlen(set), " %s", word);
  }
  if (number < 0)
    snprintf(text, COMMAND_TEXT_SIZE, "unknown command %02X", first);
  else
    snprintf(text, COMMAND_TEXT_SIZE, "COMMAND%d%.100s", number, *set ? set : all);
}
