// SPDX-License-Identifier: MIT
// Reads the CSV that Saleae Logic 1 and 2, sigrok, PulseView, DSView and WaveForms export.
#include <stdlib.h>
#include <string.h>

#include "sim/host/capture/csv_header.h"

typedef struct {
  csv_shape layout;
  csv_cells row;
  uint64_t rows;         // that have been handed over
  int64_t origin_s;      // taken off every time, if the first is a date or as large as one
  uint64_t sample_step;  // what the time column adds for each sample, where it counts them
  int64_t first_sample;  // the number that it gives to the first
  bool has_moved;        // a time has differed from the first
  // With no time column, the first column for as long as it has never fallen:
  bool has_fallen;
  double last_value, first_rise;
  uint64_t rises;
  bool uneven;
} csv;

// libsigrok counts time in the largest of s, ms, us, ns and ps that is no longer than a sample, and
// with channel names for labels it does not say which. Version 0.5 also cuts the period down to a
// whole number of them, 41 ns at 24 MHz, and starts at one period. That count gives the true time.
static void adopt_sigrok_clock(csv *self, const reader *from) {
  csv_shape *layout = &self->layout;
  uint64_t per_second = 1;
  int power = CSV_SECONDS;
  for (; per_second < from->rate_hz; per_second *= 1000) power -= 3;
  csv_time first;
  const char *cell = self->row.cells[layout->time_column];
  if (!csv_number(cell, CSV_SECONDS, &first) || first.ps ||
      (layout->clock == CSV_UNITS && layout->power != power))
    return;
  layout->clock = CSV_UNITS;
  layout->power = power;
  if ((uint64_t)first.seconds != per_second / from->rate_hz) return;
  layout->clock = CSV_SAMPLES;
  self->sample_step = per_second / from->rate_hz;
  self->first_sample = 1;
}

static bool check_columns(const csv *self, const reader *from, fault *why) {
  return (self->row.count <= self->layout.columns && self->row.width >= self->layout.columns) ||
         fault_at(why, &from->lines, "expected %zu columns, but the row has %zu",
                  self->layout.columns, self->row.count);
}

static bool open_csv(void *parser, reader *from, fault *why) {
  csv *self = parser;
  self->sample_step = 1;
  if (!csv_read_header(from, &self->layout, &self->row, why) || !check_columns(self, from, why))
    return false;
  if (self->layout.from_sigrok && from->rate_hz && self->layout.clock > CSV_SAMPLES)
    adopt_sigrok_clock(self, from);
  csv_time first;
  from->seconds_assumed = self->layout.clock == CSV_NO_UNIT &&
                          csv_number(self->row.cells[self->layout.time_column], 0, &first);
  return true;
}

static bool time_of_sample(const reader *from, int64_t sample, int64_t *ps, fault *why) {
  const uint64_t count = (uint64_t)llabs(sample);
  if (count / from->rate_hz > CAPTURE_MOST_PS / PS_PER_S) return reader_too_long(from, why);
  *ps = ps_of_count(count, from->rate_hz) * (sample < 0 ? -1 : 1);
  return true;
}

static bool parse_sample(const csv *self, const reader *from, const char *cell, int64_t *ps,
                         fault *why) {
  csv_time count;
  const int64_t step = (int64_t)self->sample_step;
  if (!csv_number(cell, CSV_SECONDS, &count) || count.ps || count.seconds % step)
    return fault_at(why, &from->lines, "'%.40s' is not a whole number of samples", cell);
  return time_of_sample(from, count.seconds / step - self->first_sample, ps, why);
}

static bool parse_time(csv *self, const reader *from, const char *cell, int64_t *ps, fault *why) {
  const int64_t most_s = CAPTURE_MOST_PS / PS_PER_S;
  csv_time time;
  const bool bare = csv_number(cell, self->layout.power, &time);
  if (!bare && !csv_time_with_unit(cell, &time) && !csv_date(cell, &time))
    return fault_at(why, &from->lines, "'%.40s' is not a time", cell);
  if (!self->rows && llabs(time.seconds) > most_s) self->origin_s = time.seconds;
  if (llabs(time.seconds - self->origin_s) > most_s) return reader_too_long(from, why);
  *ps = (time.seconds - self->origin_s) * PS_PER_S + time.ps;
  if (self->has_moved || !self->rows || *ps == from->state.ps) return true;
  self->has_moved = true;
  return self->layout.clock != CSV_NO_UNIT || !bare || time.ps || strpbrk(cell, ".,") ||
         fault_at(why, &from->lines,
                  "the time %.40s has no unit: give the column a heading such as 'Time [ns]'",
                  cell);
}

// Under a heading that is not known as a time's, a list of changes would pass for a list of
// samples.
static bool check_rows_are_samples(csv *self, const reader *from, fault *why) {
  enum { RISES_TO_BE_SURE = 4 };
  if (self->has_fallen || self->layout.from_sigrok) return true;
  double value = 0;
  self->has_fallen =
      !units_number(self->row.cells[0], &value) || (self->rows && value < self->last_value);
  const double rise = self->rows ? value - self->last_value : 0;
  self->last_value = value;
  if (self->has_fallen || !rise) return true;
  if (!self->rises++) self->first_rise = rise;
  self->uneven |= rise > 1.4 * self->first_rise || rise < self->first_rise / 1.4;
  return !self->uneven || self->rises < RISES_TO_BE_SURE || self->rises < self->rows / 2 ||
         fault_at(why, &from->lines,
                  "the first column rises unevenly to %.40s, so the rows are not one sample apart: "
                  "head it with its unit, as in 'Time [ms]', or 'Sample' if it counts samples",
                  self->row.cells[0]);
}

static bool take_time(csv *self, reader *from, fault *why) {
  if (self->layout.clock == CSV_ROWS)
    return check_rows_are_samples(self, from, why) &&
           time_of_sample(from, (int64_t)self->rows, &from->state.ps, why);
  const char *cell = self->row.cells[self->layout.time_column];
  int64_t ps = 0;
  if (self->layout.clock == CSV_SAMPLES ? !parse_sample(self, from, cell, &ps, why)
                                        : !parse_time(self, from, cell, &ps, why))
    return false;
  if (self->rows && ps < from->state.ps) return reader_backwards(from, cell, why);
  from->state.ps = ps;
  return true;
}

static char packed_level(const char *cell, unsigned bit) {
  char *end = NULL;
  const unsigned long word = strtoul(cell, &end, 16);
  return (char)(end == cell || *end ? 0 : '0' + (word >> bit & 1));
}

static bool take_levels(const csv *self, reader *from, fault *why) {
  for (host_pin pin = 0; pin < HOST_PIN_COUNT; pin++) {
    const tap *each = &from->taps[pin];
    if (!each->channel) continue;
    const char *cell = self->row.cells[each->channel->column];
    if (!reader_put(from, pin,
                    (char)(self->layout.packed ? packed_level(cell, each->bit) : csv_level(cell))))
      return fault_at(why, &from->lines, "%s is '%.40s', which is not a logic level, 0 or 1",
                      each->channel->name, cell);
  }
  return true;
}

static bool read_row(csv *self, reader *from, fault *why) {
  for (self->row.count = 0; !self->row.count;) {
    char *line = NULL;
    if (!lines_next(&from->lines, &line, why)) return false;
    from->ended = !line;
    if (!line) return true;
    if (!csv_is_comment(line) &&
        !csv_split_line(from, line, self->layout.delimiter, &self->row, why))
      return false;
  }
  return check_columns(self, from, why);
}

static bool next_row(void *parser, reader *from, fault *why) {
  csv *self = parser;
  if (self->rows && !read_row(self, from, why)) return false;
  if (from->ended) return true;
  if (!take_time(self, from, why) || !take_levels(self, from, why)) return false;
  self->rows++;
  return true;
}

const reader_format CSV_FORMAT = {sizeof(csv), open_csv, next_row, NULL};
