// SPDX-License-Identifier: MIT
// No maker's format is named here. The samples are the longest run of rows with numbers in the same
// columns, and whatever comes before them is header.
#include "sim/video/recording/csv_layout.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/csv.h"
#include "sim/base/memory.h"

enum { PROBE_LINES = 512 };

typedef struct {
  size_t count;
  char lines[PROBE_LINES][CSV_LINE_BYTES];
  csv_row rows[PROBE_LINES];
  uint32_t numeric;  // the columns of the samples' rows
  size_t first;      // the first such row
} probe;

// Splits every line, and returns the numeric columns of the longest run of like rows.
static uint32_t split_all(probe *self, char separator, size_t *longest) {
  uint32_t best = 0;
  uint32_t last = 0;
  size_t run = *longest = 0;
  for (size_t i = 0; i < self->count; i++) {
    csv_row *row = &self->rows[i];
    csv_split(self->lines[i], separator, row);
    if (row->blank) continue;
    run = row->numeric == last ? run + 1 : 1;
    last = row->numeric;
    if (!last || run <= *longest) continue;
    *longest = run;
    best = last;
  }
  return best;
}

static char choose_separator(probe *self) {
  char best = '\0';
  size_t most = 0;
  for (const char *separator = CSV_DELIMITERS; *separator; separator++) {
    size_t rows = 0;
    const size_t columns = (size_t)__builtin_popcount(split_all(self, *separator, &rows));
    if (rows < 2 || rows * columns <= most) continue;
    most = rows * columns;
    best = *separator;
  }
  return best;
}

static bool is_sample(const probe *self, size_t row) {
  return (self->rows[row].numeric & self->numeric) == self->numeric;
}

typedef struct {
  bool names_time;
  double scale;  // 0 if it has no unit
} heading;

static void read_heading(const char *text, heading *found) {
  static const char *const times[] = {"time", "t", "zeit", "temps", "tiempo", "second", "seconds"};
  while (*text) {
    size_t length = 0;
    while (isalpha((unsigned char)text[length]) || text[length] & 0x80) length++;
    if (!found->scale) found->scale = csv_unit(text, length);
    for (size_t i = 0; i < COUNT_OF(times); i++)
      found->names_time |= strlen(times[i]) == length && strncasecmp(text, times[i], length) == 0;
    text += length ? length : 1;
  }
}

// Whether a row has text over all columns of samples but one, and whether that is only units.
static bool is_heading(const probe *self, const csv_row *row, bool *only_units) {
  int texts = 0;
  *only_units = true;
  for (size_t column = 0; column < row->count; column++) {
    const char *cell = row->cells[column] + strspn(row->cells[column], "([");
    if (!((self->numeric & ~row->numeric) >> column & 1) || !*cell) continue;
    texts++;
    *only_units &= *cell == '-' || csv_unit(cell, strcspn(cell, ")]")) != 0;
  }
  const int columns = __builtin_popcount(self->numeric);
  return texts >= columns - (columns > 2);
}

// The row above the samples; and the row above that, if the first holds only units.
static heading heading_of(const probe *self, size_t top, unsigned column) {
  heading found = {0};
  bool more = true;
  for (size_t i = top; more && i--;) {
    const csv_row *row = &self->rows[i];
    if (row->blank && !*row->cells[0]) continue;
    if (!is_heading(self, row, &more)) break;
    if (column < row->count) read_heading(row->cells[column], &found);
  }
  return found;
}

// Damaged rows at the top would pass for header. Below a heading that names time they are samples.
static size_t top_of_samples(const probe *self) {
  size_t top = self->first;
  while (top && (self->rows[top - 1].blank || self->rows[top - 1].numeric & self->numeric)) top--;
  for (unsigned column = 0; column < CSV_COLUMNS; column++)
    if (self->numeric >> column & 1 && heading_of(self, top, column).names_time) return top;
  return self->first;
}

typedef enum { COLUMN_SIGNAL, COLUMN_RISING, COLUMN_COUNTER } column_trend;

static column_trend trend_of(const probe *self, unsigned column) {
  size_t steps = 0;
  size_t rises = 0;
  size_t ones = 0;
  double before = self->rows[self->first].values[column];
  for (size_t i = self->first + 1; i < self->count; i++) {
    if (!is_sample(self, i)) continue;
    const double value = self->rows[i].values[column];
    steps++;
    rises += value > before;
    ones += value == before + 1;
    before = value;
  }
  // A few steps may be wrong: the reader then names their line.
  return ones > steps * 3 / 4     ? COLUMN_COUNTER
         : rises > steps * 9 / 10 ? COLUMN_RISING
                                  : COLUMN_SIGNAL;
}

static void choose_columns(const probe *self, csv_layout *layout) {
  const bool alone = __builtin_popcount(self->numeric) == 1;
  for (unsigned column = 0; column < CSV_COLUMNS; column++) {
    if (!(self->numeric >> column & 1)) continue;
    const heading named = heading_of(self, layout->first_line - 1, column);
    const column_trend trend = alone ? COLUMN_SIGNAL : trend_of(self, column);
    const csv_column found = {column, named.scale ? named.scale : 1};
    if (trend == COLUMN_COUNTER && found.scale == 1) continue;
    if (alone || (!named.names_time && trend == COLUMN_SIGNAL)) {
      layout->channels[layout->channel_count++] = found;
    } else if (!layout->timed) {
      layout->timed = true;
      layout->time = found;
    }
  }
}

// The number after a key: in the same cell after = or :, below it, or in the next cell.
static double stated_number(const probe *self, size_t row, size_t cell) {
  const csv_row *here = &self->rows[row];
  const csv_row *below = here + 1;
  const char *candidates[] = {
      here->cells[cell], cell + 1 < here->count ? here->cells[cell + 1] : "",
      row + 1 < self->first && cell < below->count ? below->cells[cell] : ""};
  for (size_t i = 0; i < COUNT_OF(candidates); i++) {
    const char *mark = strpbrk(candidates[i], "=:");
    csv_row parsed;
    csv_split(mark ? mark + 1 : candidates[i], '\n', &parsed);
    if (parsed.numeric && parsed.values[0] > 0) return parsed.values[0];
  }
  return 0;
}

static double stated_interval(const probe *self) {
  static const struct {
    const char *key;
    bool is_rate;
  } keys[] = {{"Increment", false},       {"tInc", false},       {"Sample Interval", false},
              {"Sampling Period", false}, {"Sample Rate", true}, {"SampleRate", true}};
  for (size_t row = 0; row < self->first; row++)
    for (size_t cell = 0; cell < self->rows[row].count; cell++)
      for (size_t i = 0; i < COUNT_OF(keys); i++) {
        if (!strcasestr(self->rows[row].cells[cell], keys[i].key)) continue;
        const double number = stated_number(self, row, cell);
        if (number) return keys[i].is_rate ? 1 / number : number;
      }
  return 0;
}

bool csv_find_layout(line_reader *lines, csv_layout *layout, fault *why) {
  probe *self = memory_zeroed(1, sizeof *self);
  lines_rewind(lines);
  for (char *line = NULL; self->count < PROBE_LINES; self->count++) {
    if (!lines_next(lines, &line, why)) {
      free(self);
      return false;
    }
    if (!line) break;
    snprintf(self->lines[self->count], CSV_LINE_BYTES, "%s", line);
  }
  *layout = (csv_layout){.separator = choose_separator(self)};
  if (layout->separator) {
    size_t rows = 0;
    self->numeric = split_all(self, layout->separator, &rows);
    while (!is_sample(self, self->first)) self->first++;
    layout->first_line = (unsigned)top_of_samples(self) + 1;
    choose_columns(self, layout);
    layout->interval = stated_interval(self);
  }
  free(self);
  return layout->channel_count ||
         fault_input(why, lines->path, 0,
                     "expected rows of numbers, such as time and volts, in the first 500 lines");
}
