// SPDX-License-Identifier: MIT
// Decodes and splits the lines of a CSV file.
#include "sim/video/recording/csv_row.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/memory.h"
#include "sim/base/text_file.h"

void csv_rewind(line_reader *lines) {
  FILE *stream = lines->stream;
  const char *path = lines->path;
  rewind(stream);
  memset(lines, 0, offsetof(line_reader, text) + 1);
  lines->stream = stream;
  lines->path = path;
}

static char ascii_of(uint32_t character) {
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
      return (char)(character < 0x80 ? character : '?');
  }
}

bool csv_next_line(line_reader *lines, char line[CSV_LINE_BYTES], bool *found, fault *why) {
  char *text = NULL;
  if (!lines_next(lines, &text, why)) return false;
  *found = text != NULL;
  size_t length = 0;
  for (const char *at = text; at && *at && length < CSV_LINE_BYTES - 1;) {
    const uint8_t lead = (uint8_t)*at;
    const uint32_t character = utf8_next(&at);
    line[length++] = ascii_of(character == 0xFFFD ? lead : character);  // not UTF-8, so Latin-1
  }
  line[length] = '\0';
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
