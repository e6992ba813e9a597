// SPDX-License-Identifier: MIT
// A row of an oscilloscope's CSV file, and the numbers in it.
#ifndef SIM_VIDEO_RECORDING_CSV_ROW_H
#define SIM_VIDEO_RECORDING_CSV_ROW_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "sim/base/lines.h"

enum { CSV_LINE_BYTES = 1024, CSV_COLUMNS = 32 };  // the rest of a line is ignored

typedef struct {
  size_t count;
  const char *cells[CSV_COLUMNS];  // without quotes and blanks
  double values[CSV_COLUMNS];      // infinite if the scope marks it as over range
  uint32_t numeric;                // a bit for each cell that is a number
  uint32_t own_units;              // and for each that has a unit, and so is in seconds or volts
  bool blank;                      // all cells are empty, or the line is a comment
  char text[CSV_LINE_BYTES];
} csv_row;

// A separator of ' ' stands for any run of blanks.
void csv_split(const char *line, char separator, csv_row *row);

#endif
