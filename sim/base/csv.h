// SPDX-License-Identifier: MIT
// Splits a row of a CSV file into cells, as instruments and spreadsheets write them.
#ifndef SIM_BASE_CSV_H
#define SIM_BASE_CSV_H

#include <stdbool.h>
#include <stddef.h>

enum { CSV_MOST_COLUMNS = 1024 };

typedef struct {
  char *cells[CSV_MOST_COLUMNS];  // without quotes and outer spaces
  size_t width;
  size_t count;  // the same, less any empty cells at the end
} csv_cells;

// A tab, a semicolon, a bar or a comma, whichever the line has outside quotes; else a space, which
// stands for any run of blanks.
char csv_delimiter(const char *line);
// Splits the line in place. Typeset spaces and minus signs become plain. False if it has too many
// columns; the first ones are split all the same.
bool csv_cells_split(char *line, char delimiter, csv_cells *row);
// Whether the line is a remark: "# text", "// text", "; text" or Markdown's fence, but not "#N/A"
// or ";1;0".
bool csv_is_comment(const char *line);

#endif
