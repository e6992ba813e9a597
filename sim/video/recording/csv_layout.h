// SPDX-License-Identifier: MIT
// Works out from a CSV file's first lines where its samples are.
#ifndef SIM_VIDEO_RECORDING_CSV_LAYOUT_H
#define SIM_VIDEO_RECORDING_CSV_LAYOUT_H

#include "sim/video/recording/csv_row.h"

typedef struct {
  unsigned index;  // from 0
  double scale;    // by the unit in its heading
} csv_column;

typedef struct {
  char separator;
  unsigned first_line;  // of samples
  bool timed;
  csv_column time;
  size_t channel_count;
  csv_column channels[CSV_COLUMNS];
  double rate_hz, count;  // of the samples, as the header states them; 0 if it does not
} csv_layout;

// Reads the start of the file. It is a fault if there are no rows of numbers.
bool csv_find_layout(line_reader *lines, csv_layout *layout, fault *why);

#endif
