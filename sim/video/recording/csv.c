// SPDX-License-Identifier: MIT
// An oscilloscope's CSV file. A first pass checks every row and finds the rate, and a second gives
// the samples.
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/units.h"
#include "sim/video/recording/csv_layout.h"
#include "sim/video/recording/reader.h"

typedef struct {
  line_reader lines;
  csv_layout layout;
  csv_column signal;
  double time, volts;   // of the row last read
  unsigned stray_line;  // the first since then that is not a sample; 0 if none
  fault stray;
  bool begun;              // a sample has been read
  double lowest, highest;  // of the samples that are in range
} table;

static bool cell_of(table *self, const char *path, const csv_row *row, csv_column column,
                    double *value) {
  if (row->numeric >> column.index & 1 &&
      (value == &self->volts || isfinite(row->values[column.index]))) {
    const bool own_unit = row->own_units >> column.index & 1;
    *value = row->values[column.index] * (own_unit ? 1 : column.scale);
    return true;
  }
  const char *cell = column.index < row->count ? row->cells[column.index] : "";
  // Some scopes leave a channel's first samples empty.
  if (self->stray_line || (!self->begun && !*cell && value == &self->volts)) return false;
  self->stray_line = self->lines.number;
  return fault_input(&self->stray, path, self->stray_line,
                     "expected a number in column %u, not '%.40s'", column.index + 1, cell);
}

// Rows that are not samples may follow the last sample, but not come between two.
static bool next_sample(recording *self, bool *found, fault *why) {
  table *state = self->state;
  csv_row row;
  *found = false;
  for (char *line = NULL; !*found;) {
    if (!lines_next(&state->lines, &line, why)) return false;
    if (!line) break;
    if (state->lines.number < state->layout.first_line) continue;
    csv_split(line, state->layout.separator, &row);
    *found = !row.blank && cell_of(state, self->path, &row, state->signal, &state->volts) &&
             (!state->layout.timed ||
              cell_of(state, self->path, &row, state->layout.time, &state->time));
  }
  state->begun |= *found;
  if (!*found || !state->stray_line) return true;
  *why = state->stray;
  return false;
}

static bool read_csv(recording *self, float *samples, size_t most, size_t *count, fault *why) {
  const table *state = self->state;
  bool found = true;
  for (*count = 0; *count < most; (*count)++) {
    if (!next_sample(self, &found, why)) return false;
    if (!found) break;
    samples[*count] = (float)fmin(fmax(state->volts, state->lowest), state->highest);
  }
  return true;
}

typedef struct {
  double seconds;
  unsigned line;
} time_step;

typedef struct {
  uint64_t rows;
  double first, last;
  time_step shortest, longest;
  uint64_t repeats;  // rows with the time of the row before
  uint64_t run, longest_run;
} timing;

static void add_time(timing *self, double time, unsigned line) {
  const time_step step = {time - self->last, line};
  self->last = time;
  if (!self->rows++) {
    self->first = time;
    return;
  }
  if (step.seconds < self->shortest.seconds) self->shortest = step;
  if (step.seconds > self->longest.seconds) self->longest = step;
  self->repeats += step.seconds == 0;
  self->run = step.seconds == 0 ? self->run + 1 : 0;
  if (self->run > self->longest_run) self->longest_run = self->run;
}

// Times are rounded when printed, sometimes so coarsely that neighbours share one.
static bool rate_of(recording *self, const timing *times, fault *why) {
  const double span = times->last - times->first;
  const double mean = span / (double)(times->rows - 1);
  const bool coarse = times->repeats > times->rows / 100;
  const time_step *odd = NULL;
  if (times->longest.seconds >= 1.9 * mean * (double)(coarse ? times->longest_run + 1 : 1))
    odd = &times->longest;
  if (times->shortest.seconds < (coarse ? 0 : 0.45 * mean) ||
      !(mean > 0 && isfinite(mean) && isfinite(1 / mean)))
    odd = &times->shortest;
  if (odd)
    return fault_input(why, self->path, odd->line,
                       "the time moves by %.4g s here, but by %.4g s on average; samples must be "
                       "in order and evenly spaced",
                       odd->seconds, mean);
  const double doubt = (times->longest.seconds - times->shortest.seconds) / span + 1e-9;
  self->rate_hz = units_roundest(1 / mean, doubt / mean);
  return true;
}

static bool check_rows(recording *self, fault *why) {
  table *state = self->state;
  timing times = {.shortest = {INFINITY, 0}, .longest = {-INFINITY, 0}};
  uint64_t over_range = 0;
  state->lowest = INFINITY;
  state->highest = -INFINITY;
  for (bool found = true;;) {
    if (!next_sample(self, &found, why)) return false;
    if (!found) break;
    add_time(&times, state->time, state->lines.number);
    over_range += !isfinite(state->volts);
    if (!isfinite(state->volts)) continue;
    state->lowest = fmin(state->lowest, state->volts);
    state->highest = fmax(state->highest, state->volts);
  }
  if (over_range && over_range == times.rows)
    return fault_input(why, self->path, state->layout.first_line, "every sample is over range");
  if (over_range)
    reader_note(self,
                "%" PRIu64 " of its %" PRIu64
                " samples %s over range, and clipped to the range of the rest",
                over_range, times.rows, over_range == 1 ? "is" : "are");
  if (state->stray_line)
    reader_note(self, "lines from %u on are not samples, and were left out", state->stray_line);
  if (state->lines.number + 1 - state->layout.first_line < state->layout.count)
    reader_note(self,
                "it was cut short, with %" PRIu64 " of the %.0f samples that its header counts",
                times.rows, state->layout.count);
  state->stray_line = 0;
  state->begun = false;
  if (state->layout.timed) return rate_of(self, &times, why);
  self->rate_hz = state->layout.rate_hz;
  return self->rate_hz || self->options.rate_hz ||
         fault_input(why, self->path, state->layout.first_line,
                     "no column holds rising times and the header has no sample interval; give "
                     "the rate");
}

// Two passes need a stream that can seek.
static bool spool(recording *self, fault *why) {
  if (fseek(self->stream, 0, SEEK_CUR) == 0) return true;
  FILE *copy = tmpfile();
  char bytes[BUFSIZ];
  for (size_t got; copy && !ferror(copy) && (got = fread(bytes, 1, sizeof bytes, self->stream));)
    fwrite(bytes, 1, got, copy);
  const bool copied = copy && fflush(copy) == 0 && !ferror(copy) && !ferror(self->stream);
  if (!copied) fault_set(why, STATUS_SYSTEM, self->path, 0, "cannot copy: %s", strerror(errno));
  if (self->stream != stdin) fclose(self->stream);
  self->stream = copy;
  return copied;
}

static void release_csv(recording *self) {
  lines_release(&((table *)self->state)->lines);
}

bool csv_begin(recording *self, fault *why) {
  table *state = self->state = memory_zeroed(1, sizeof *state);
  self->read = read_csv;
  self->release = release_csv;
  self->floating = true;
  if (!spool(self, why)) return false;
  state->lines.stream = self->stream;
  state->lines.path = self->path;
  if (!csv_find_layout(&state->lines, &state->layout, why)) return false;
  if (!reader_has_channel(self, state->layout.channel_count, why)) return false;
  state->signal = state->layout.channels[self->options.channel];
  lines_rewind(&state->lines);
  if (!check_rows(self, why)) return false;
  lines_rewind(&state->lines);
  return true;
}
