// SPDX-License-Identifier: MIT
// Splits a row of a CSV file into cells, as instruments and spreadsheets write them.
#ifndef SIM_BASE_CSV_H
#define SIM_BASE_CSV_H

#include <stdbool.h>
#include <stddef.h>

enum { CSV_MOST_COLUMNS = 1024 };

// A comma comes after the delimiters that leave it free to be a decimal comma. A space stands for
// any run of blanks.
#define CSV_DELIMITERS "\t;|, "

typedef struct {
  char *cells[CSV_MOST_COLUMNS];  // without quotes and outer spaces
  size_t width;
  size_t count;  // the same, less any empty cells at the end
} csv_cells;

// The first of CSV_DELIMITERS that the line has outside quotes; else a space.
char csv_delimiter(const char *line);
// Splits the line in place. Typeset spaces and minus signs become plain. False if it has too many
// columns; the first ones are split all the same.
bool csv_cells_split(char *line, char delimiter, csv_cells *row);
// Whether the line is a remark: "# text", "// text" or "; text", but not "#N/A" or ";1;0".
bool csv_is_comment(const char *line);

#endif
