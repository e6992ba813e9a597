// SPDX-License-Identifier: MIT
// Works out a CSV capture's layout from what stands above its data.
#ifndef SIM_HOST_CAPTURE_CSV_HEADER_H
#define SIM_HOST_CAPTURE_CSV_HEADER_H

#include "sim/host/capture/csv_labels.h"
#include "sim/host/capture/csv_values.h"
#include "sim/host/capture/reader.h"

enum { CSV_MOST_TITLE_LINES = 1000 };

typedef struct {
  char delimiter;
  size_t columns;
  csv_clock clock;
  size_t time_column;
  int power;
  bool from_sigrok;
  bool packed;  // Saleae Logic 1's "Data[Hex]": one number holds every channel
} csv_shape;

// Lists the channels, and leaves the first row of data in `row`.
bool csv_read_header(reader *from, csv_shape *layout, csv_cells *row, fault *why);
// csv_cells_split(), with its fault.
bool csv_split_line(const reader *from, char *line, char delimiter, csv_cells *row, fault *why);

#endif
