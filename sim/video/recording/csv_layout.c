// SPDX-License-Identifier: MIT
// The samples are the longest run of rows with numbers in the same
// columns, and whatever comes before them is header.
#include "sim/video/recording/csv_layout.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/units.h"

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

// A comma comes after the separators that leave it free to be a decimal comma.
static char choose_separator(probe *self) {
  char best = '\0';
  size_t most = 0;
  for (const char *separator = "\t;| ,"; *separator; separator++) {
    size_t rows = 0;
    const size_t columns = (size_t)__builtin_popcount(split_all(self, *separator, &rows));
    // A heading such as "0 (Unit: V)" must not tip the scale.
    if (rows < 2 || rows * columns <= most + (most + 7) / 8) continue;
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
  double seconds, volts;  // its unit, or 0
} heading;

static void read_heading(const char *text, heading *found) {
  const units_heading words = units_of_heading(text);
  const bool spelt_out = !words.other_words && words.seconds && strlen(text) > strlen("(sec)");
  found->names_time |= words.names_time || spelt_out;
  if (!found->seconds) found->seconds = words.seconds;
  if (!found->volts) found->volts = words.volts;
}

// Whether a row has text over all columns of samples but one, and whether that is only units.
static bool is_heading(const probe *self, const csv_row *row, bool *only_units) {
  int texts = 0;
  *only_units = true;
  for (size_t column = 0; column < row->count; column++) {
    const char *cell = row->cells[column] + strspn(row->cells[column], "([");
    if (!((self->numeric & ~row->numeric) >> column & 1) || !*cell) continue;
    texts++;
    const size_t length = strcspn(cell, ")]");
    *only_units &= *cell == '-' || units_seconds(cell, length) || units_volts(cell, length);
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

// Whether a row's first number leads up to those of the first two samples in even steps.
static bool leads_up(const probe *self, size_t row) {
  const int column = __builtin_ctz(self->numeric);
  const csv_row *first = &self->rows[self->first];
  if (!(self->rows[row].numeric >> column & 1) || self->first + 1 == self->count ||
      !is_sample(self, self->first + 1))
    return false;
  const double step = first[1].values[column] - first->values[column];
  const double expected = first->values[column] - step * (double)(self->first - row);
  return fabs(self->rows[row].values[column] - expected) < step / 2;
}

// Damaged rows at the top would pass for header. They are samples if a heading that names time is
// above them, or if their times fit.
static size_t top_of_samples(const probe *self) {
  size_t top = self->first;
  while (top && (self->rows[top - 1].blank || self->rows[top - 1].numeric & self->numeric)) top--;
  for (unsigned column = 0; column < CSV_COLUMNS; column++)
    if (self->numeric >> column & 1 && heading_of(self, top, column).names_time) return top;
  for (top = self->first; top && leads_up(self, top - 1);) top--;
  return top;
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

// What follows the key on a line above the samples, or NULL.
static const char *stated(const probe *self, const char *key) {
  for (size_t i = 0; i < self->first; i++) {
    const char *found = strcasestr(self->lines[i], key);
    if (found) return found + strlen(key);
  }
  return NULL;
}

// Hantek's scopes state the microvolts of a division, and most then list millivolts without a word.
static double unstated_volts(const probe *self, unsigned column) {
  enum { MOST_DIVISIONS = 50 };
  const char *text = stated(self, "#voltbase=");
  double microvolts = 0;
  if (!text || !(text = units_number(text, &microvolts))) return 1;
  bool millivolts = strncmp(text, "(uV)", strlen("(uV)")) == 0;
  for (size_t i = self->first; i < self->count; i++)
    millivolts |= is_sample(self, i) &&
                  fabs(self->rows[i].values[column]) > MOST_DIVISIONS * microvolts / 1e6;
  return millivolts ? 1e-3 : 1;
}

static void choose_columns(const probe *self, csv_layout *layout) {
  const bool alone = __builtin_popcount(self->numeric) == 1;
  for (unsigned column = 0; column < CSV_COLUMNS; column++) {
    if (!(self->numeric >> column & 1)) continue;
    const heading named = heading_of(self, layout->first_line - 1, column);
    const column_trend trend = alone ? COLUMN_SIGNAL : trend_of(self, column);
    const double seconds = named.seconds ? named.seconds : 1;
    if (trend == COLUMN_COUNTER && seconds == 1) continue;
    if (alone || (!named.names_time && trend == COLUMN_SIGNAL)) {
      layout->channels[layout->channel_count++] =
          (csv_column){column, named.volts ? named.volts : unstated_volts(self, column)};
    } else if (!layout->timed) {
      layout->timed = true;
      layout->time = (csv_column){column, seconds};
    }
  }
}

// The rate after a label: in the same cell, in the next cell, or below it.
static double rate_at(const probe *self, size_t row, size_t cell) {
  const csv_row *here = &self->rows[row];
  const csv_row *below = here + 1;
  rate_label label;
  const char *rest = units_find_rate_label(here->cells[cell], &label);
  if (!rest) return 0;
  const char *candidates[] = {
      rest, cell + 1 < here->count ? here->cells[cell + 1] : "",
      row + 1 < self->first && cell < below->count ? below->cells[cell] : ""};
  for (size_t i = 0; i < COUNT_OF(candidates); i++) {
    const char *mark = strpbrk(candidates[i], "=:");
    double rate = units_rate(candidates[i], label);
    if (!rate && mark) rate = units_rate(mark, label);
    if (rate) return rate;
  }
  return 0;
}

static double stated_rate(const probe *self) {
  double rate = 0;
  for (size_t row = 0; row < self->first; row++)
    for (size_t cell = 0; !rate && cell < self->rows[row].count; cell++)
      rate = rate_at(self, row, cell);
  return rate;
}

static double stated_count(const probe *self) {
  static const char *const keys[] = {"Record Length", "Sample count", "#size=", "#Samples:"};
  for (size_t i = 0; i < COUNT_OF(keys); i++) {
    const char *text = stated(self, keys[i]);
    double count = 0;
    if (text && units_number(text + strcspn(text, "0123456789"), &count)) return count;
  }
  return 0;
}

static void find_samples(probe *self, char separator) {
  size_t rows = 0;
  self->numeric = split_all(self, separator, &rows);
  for (self->first = 0; self->first + 1 < self->count && !is_sample(self, self->first);)
    self->first++;
}

// The cells with text in the last row above the samples that has any; 0 if there is none.
static unsigned headings_above(const probe *self) {
  unsigned count = 0;
  for (size_t i = self->first; !count && i--;) {
    const csv_row *row = &self->rows[i];
    for (size_t cell = 0; !row->blank && !row->numeric && cell < row->count; cell++)
      count += *row->cells[cell] != '\0';
  }
  return count;
}

// Rows such as "1,47" are two columns, or one with decimal commas. Their heading tells which; or
// else a first column that rises, or digits that no whole number has, as in "1,05" and "-0,5".
static bool settle_commas(probe *self, const line_reader *lines, csv_layout *layout, fault *why) {
  const unsigned columns = (unsigned)__builtin_popcount(self->numeric),
                 named = headings_above(self);
  bool pairs = true, fractions = false;
  for (size_t i = self->first; i < self->count; i++) {
    const csv_row *row = &self->rows[i];
    if (!is_sample(self, i)) continue;
    if (strchr(self->lines[i], '.') || strchr(self->lines[i], '"') || strstr(self->lines[i], ", "))
      return true;
    pairs &= self->numeric == 3 && row->cells[1][0] != '-';
    fractions |=
        pairs && ((row->cells[1][0] == '0' && row->cells[1][1]) || !strcmp(row->cells[0], "-0"));
  }
  const unsigned line = (unsigned)self->first + 1;
  if (named > 1 && columns == 2 * named)
    return fault_input(why, lines->path, line,
                       "'%.40s' has commas both in and between its numbers; save the file with "
                       "semicolons between them, or with decimal points",
                       self->lines[self->first]);
  if (!pairs || named > 1 || (!fractions && trend_of(self, 0) != COLUMN_SIGNAL)) return true;
  if (!named && !fractions)
    return fault_input(
        why, lines->path, line,
        "'%.40s' may be one number or two; put a heading on the line above it, 'CH1' "
        "for one or 'CH1,CH2' for two",
        self->lines[self->first]);
  find_samples(self, layout->separator = ';');
  return true;
}

// The only column of numbers must not be played if it is the times.
static bool check_lone_column(const probe *self, const line_reader *lines, fault *why) {
  if (__builtin_popcount(self->numeric) != 1) return true;
  const unsigned column = (unsigned)__builtin_ctz(self->numeric);
  const csv_row *row = &self->rows[self->first];
  const char *beside = column + 1 < row->count ? row->cells[column + 1] : "";
  return trend_of(self, column) == COLUMN_SIGNAL ||
         !(*beside || heading_of(self, self->first, column).names_time) ||
         fault_input(
             why, lines->path, (unsigned)self->first + 1,
             "column %u holds times, but no other holds plain numbers; the next has '%.40s'",
             column + 1, beside);
}

static bool examine(probe *self, const line_reader *lines, csv_layout *layout, fault *why) {
  *layout = (csv_layout){.separator = choose_separator(self)};
  if (layout->separator) {
    find_samples(self, layout->separator);
    if (layout->separator == ',' && !settle_commas(self, lines, layout, why)) return false;
    if (!check_lone_column(self, lines, why)) return false;
    layout->first_line = (unsigned)top_of_samples(self) + 1;
    choose_columns(self, layout);
    layout->rate_hz = stated_rate(self);
    layout->count = stated_count(self);
  }
  return layout->channel_count ||
         fault_input(why, lines->path, 0,
                     "expected rows of numbers, such as time and volts, in the first 500 lines");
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
  const bool good = examine(self, lines, layout, why);
  free(self);
  return good;
}
