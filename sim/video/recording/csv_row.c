// SPDX-License-Identifier: MIT
#include "sim/video/recording/csv_row.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "sim/base/csv.h"
#include "sim/base/memory.h"
#include "sim/base/units.h"

static const double SCPI_INFINITY = 9.9e37;

static bool is_over_range(const char *cell, double *value) {
  static const char *const words[] = {"∞", "inf", "infinity", "1.#INF", "over", "overrange"};
  *value = *cell == '-' ? -INFINITY : INFINITY;
  for (size_t i = 0; i < COUNT_OF(words); i++)
    if (strcasecmp(cell + (*cell == '-' || *cell == '+'), words[i]) == 0) return true;
  return false;
}

// A comma that is inside a cell is a decimal comma.
static bool number_of(const char *cell, double *value, bool *own_unit) {
  const char *end = units_number(cell, value);
  *own_unit = false;
  if (end && fabs(*value) == SCPI_INFINITY) *value *= INFINITY;
  if (end && !*end) return true;
  if (end) end += strspn(end, " ");
  const double scale = end ? units_seconds(end, strlen(end)) + units_volts(end, strlen(end)) : 0;
  if (!scale) return is_over_range(cell, value);
  *value *= scale;
  *own_unit = true;
  return true;
}

void csv_split(const char *line, char separator, csv_row *row) {
  csv_cells split;
  const bool comment = csv_is_comment(line);
  *(char *)mempcpy(row->text, line, strnlen(line, sizeof row->text - 1)) = '\0';
  csv_cells_split(row->text, separator, &split);
  row->count = split.width < CSV_COLUMNS ? split.width : CSV_COLUMNS;
  row->blank = comment || !split.count;
  row->numeric = row->own_units = 0;
  for (size_t i = 0; i < row->count; i++) {
    row->cells[i] = split.cells[i];
    bool own_unit = false;
    if (!comment && number_of(row->cells[i], &row->values[i], &own_unit)) row->numeric |= 1U << i;
    row->own_units |= (uint32_t)own_unit << i;
  }
}
