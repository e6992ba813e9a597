// SPDX-License-Identifier: MIT
#include "sim/video/recording/csv_row.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/csv.h"
#include "sim/base/memory.h"

double csv_unit(const char *word, size_t length) {
  static const struct {
    const char *name;
    double scale;
  } units[] = {{"s", 1},          {"sec", 1},   {"second", 1},  {"seconds", 1},
               {"ms", 1e-3},      {"us", 1e-6}, {"usec", 1e-6}, {"\u00B5s", 1e-6},
               {"\u03BCs", 1e-6}, {"ns", 1e-9}, {"nsec", 1e-9}, {"ps", 1e-12},
               {"V", 1},          {"volt", 1},  {"volts", 1},   {"mV", 1e-3}};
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

void csv_split(const char *line, char separator, csv_row *row) {
  csv_cells split;
  const bool comment = csv_is_comment(line);
  *(char *)mempcpy(row->text, line, strnlen(line, sizeof row->text - 1)) = '\0';
  csv_cells_split(row->text, separator, &split);
  row->count = split.width < CSV_COLUMNS ? split.width : CSV_COLUMNS;
  row->blank = comment || !split.count;
  row->numeric = 0;
  for (size_t i = 0; i < row->count; i++) {
    row->cells[i] = split.cells[i];
    if (!comment && number_of(row->cells[i], &row->values[i])) row->numeric |= 1U << i;
  }
}
