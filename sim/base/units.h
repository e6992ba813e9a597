// SPDX-License-Identifier: MIT
// Numbers, units, column headings and sample rates, as instruments and spreadsheets write them in
// any locale.
#ifndef SIM_BASE_UNITS_H
#define SIM_BASE_UNITS_H

#include <stdbool.h>
#include <stddef.h>

// Reads a decimal number with a point or a comma, and perhaps an exponent. Returns its end, or
// NULL.
const char *units_number(const char *text, double *value);

// The size of the unit that the word names, such as "ms", "msec", "Sekunden" or "mV"; else 0.
double units_seconds(const char *word, size_t length);
double units_volts(const char *word, size_t length);

typedef struct {
  double seconds, volts;  // the size of its first unit of each kind, or 0
  bool names_time;        // it has a word such as "Time" or "Zeit"
  bool bracketed;         // its unit of time is in brackets
  bool unknown_unit;      // its brackets hold a word that is no unit
  bool other_words;       // it holds more than these, and small words such as "in"
} units_heading;

units_heading units_of_heading(const char *text);

typedef struct {
  bool is_interval;
  double scale;  // of a unit that is part of the label, or 0
} rate_label;

// Finds a label such as "Sample rate (MHz)" or "Time interval". Returns what follows it, or NULL.
const char *units_find_rate_label(const char *text, rate_label *label);
// The rate in hertz that starts the text, such as "24 MHz", "1e+07Hz", "20MSa/s" or "0.08uS"; 0 if
// none does.
double units_rate(const char *text, rate_label label);

// The number with the fewest digits within `slack` of a positive value.
double units_roundest(double value, double slack);

#endif
