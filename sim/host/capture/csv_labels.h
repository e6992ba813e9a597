// SPDX-License-Identifier: MIT
// What the cells of a CSV capture's heading say about their columns.
#ifndef SIM_HOST_CAPTURE_CSV_LABELS_H
#define SIM_HOST_CAPTURE_CSV_LABELS_H

#include "sim/base/csv.h"

typedef enum {
  CSV_ROWS,      // there is no time column: each row is one sample
  CSV_SAMPLES,   // the column counts samples
  CSV_UNITS,     // it counts 10^power ps, or holds dates
  CSV_NO_UNIT,   // it is called just "Time"
  CSV_ODD_UNIT,  // it is called "Time [ticks]", or the like
} csv_clock;

// Reads "Time [s]", "Zeit in ms", "time_us", "nanoseconds", "Sample" and "Time". CSV_ROWS if the
// label is not a time's.
csv_clock csv_clock_of(const char *label, int *power);
// Whether a cell names a time, a clock pin or sigrok's "logic".
bool csv_names_a_known_column(const csv_cells *row);
// Whether it is such as "(ms),,," or "s,V,V,V".
bool csv_is_units_row(const csv_cells *row);
// Whether it heads decoded bytes, not pins.
bool csv_heads_a_protocol_table(const csv_cells *row);

#endif
