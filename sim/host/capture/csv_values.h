// SPDX-License-Identifier: MIT
// The times and logic levels in the cells of a CSV capture.
#ifndef SIM_HOST_CAPTURE_CSV_VALUES_H
#define SIM_HOST_CAPTURE_CSV_VALUES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CSV_SECONDS = 12 };  // a second is 10^12 ps

// Both parts have the same sign. A double would lose the nanoseconds of a date.
typedef struct {
  int64_t seconds, ps;
} csv_time;

// The power of ten that makes picoseconds of a unit of so many seconds.
int csv_power_of(double seconds);
// A decimal number with a point or a comma and perhaps an exponent, which counts 10^power ps.
bool csv_number(const char *cell, int power, csv_time *time);
// The same with a unit of its own: "1.5 us".
bool csv_time_with_unit(const char *cell, csv_time *time);
// An ISO 8601 date and time: "2024-05-01T10:20:30.000000125+00:00".
bool csv_date(const char *cell, csv_time *time);
// A logic level as reader_put() takes it: from 0, 1, X, Z, 1.0, high, false and so on. 0 if the
// cell is none.
char csv_level(const char *cell);

#endif
