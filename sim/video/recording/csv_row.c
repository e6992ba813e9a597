// SPDX-License-Identifier: MIT
// Decodes and splits the lines of a CSV file.
#include "sim/video/recording/csv_row.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/memory.h"

void csv_rewind(csv_lines *self, FILE *stream) {
  rewind(stream);
  const int first = getc(stream);
  const int second = getc(stream);
  rewind(stream);
  *self = (csv_lines){.stream = stream};
  if ((first == 0xFF && second == 0xFE) || (first && !second)) self->encoding = CSV_UTF16_LE;
  if ((first == 0xFE && second == 0xFF) || (!first && second)) self->encoding = CSV_UTF16_BE;
}

// A byte that does not begin a UTF-8 sequence stands for itself, as in Latin-1.
static int finish_utf8(FILE *stream, int lead) {
  int more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
  int character = lead & 0x3F >> more;
  while (more--) {
    const int next = getc_unlocked(stream);
    if ((next & 0xC0) != 0x80) {
      ungetc(next, stream);
      return lead;
    }
    character = character << 6 | (next & 0x3F);
  }
  return character;
}

static int next_character(const csv_lines *self) {
  const int first = getc_unlocked(self->stream);
  if (self->encoding == CSV_BYTES) return first < 0xC2 ? first : finish_utf8(self->stream, first);
  const int second = getc_unlocked(self->stream);
  if (first == EOF || second == EOF) return EOF;
  return self->encoding == CSV_UTF16_LE ? second << 8 | first : first << 8 | second;
}

static char ascii_of(int character) {
  switch (character) {
    case 0xB5:
    case 0x3BC:
      return 'u';
    case 0x2212:
      return '-';
    case 0x1A:  // DOS's end of file
    case 0xA0:
    case 0x202F:
    case 0xFEFF:
      return ' ';
    default:
      return (char)(character > 0 && character < 0x80 ? character : '?');
  }
}

bool csv_next_line(csv_lines *self, char line[CSV_LINE_BYTES]) {
  int character = next_character(self);
  if (character == '\n' && self->after_return) character = next_character(self);
  if (character == EOF) return false;
  size_t length = 0;
  for (; character != EOF && character != '\n' && character != '\r';
       character = next_character(self))
    if (length < CSV_LINE_BYTES - 1) line[length++] = ascii_of(character);
  line[length] = '\0';
  self->after_return = character == '\r';
  self->line++;
  return true;
}

double csv_unit(const char *word, size_t length) {
  static const struct {
    const char *name;
    double scale;
  } units[] = {{"s", 1},     {"sec", 1},     {"second", 1}, {"seconds", 1}, {"ms", 1e-3},
               {"us", 1e-6}, {"usec", 1e-6}, {"ns", 1e-9},  {"nsec", 1e-9}, {"ps", 1e-12},
               {"V", 1},     {"volt", 1},    {"volts", 1},  {"mV", 1e-3}};
  for (size_t i = 0; i < COUNT_OF(units); i++)
    if (strlen(units[i].name) == length && strncasecmp(word, units[i].name, length) == 0)
      return units[i].scale;
  return 0;
}

// A comma that is inside a cell is a decimal comma.
static bool number_of(const char *cell, double *value) {
  char digits[64];
  const size_t length = strlen(cell);
  if (!length || length >= sizeof digits || !strchr("+-.,0123456789", *cell)) return false;
  memcpy(digits, cell, length + 1);
  char *comma = strchr(digits, ',');
  if (comma) *comma = '.';
  char *end = NULL;
  *value = strtod(digits, &end);
  if (end == digits) return false;
  end += strspn(end, " ");
  const double scale = *end ? csv_unit(end, strlen(end)) : 1;
  *value *= scale;
  return scale && isfinite(*value);
}

static bool is_padding(char c) {
  return c == ' ' || c == '\t' || c == '"' || c == '\'';
}

static char *trimmed(char *cell, char *end) {
  while (end > cell && is_padding(end[-1])) end--;
  *end = '\0';
  while (is_padding(*cell)) cell++;
  return cell;
}

void csv_split(const char *line, char separator, csv_row *row) {
  char *at = memcpy(row->text, line, strlen(line) + 1);
  const char *lead = line + strspn(line, " ");
  const bool comment = lead[0] == '#' && !isupper((unsigned char)lead[1]);  // not #N/A
  row->count = row->numeric = 0;
  row->blank = true;
  for (bool more = true; more && row->count < CSV_COLUMNS; at++) {
    if (separator == ' ') at += strspn(at, " \t");
    char *cell = at;
    for (bool quoted = false; *at; at++) {
      if (*at == '"') quoted = !quoted;
      if (!quoted && (*at == separator || (separator == ' ' && *at == '\t'))) break;
    }
    more = *at != '\0';
    row->cells[row->count] = cell = trimmed(cell, at);
    if (!comment && number_of(cell, &row->values[row->count])) row->numeric |= 1U << row->count;
    if (!comment && *cell) row->blank = false;
    row->count++;
  }
}
