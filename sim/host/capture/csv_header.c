// SPDX-License-Identifier: MIT
#include "sim/host/capture/csv_header.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/memory.h"

enum { PACKED_CHANNELS = 16 };

// A line that was kept while the lines below it were read.
typedef struct {
  char *text;
  unsigned number;
  csv_cells row;
} kept_line;

typedef struct {
  kept_line heading;  // the names of the columns
  bool heading_sure;  // one is a time, a clock or "logic", so a later title cannot replace them
  kept_line units;    // a row below them, such as "(ms),,,"
  kept_line names;    // the list in sigrok's "; Channels (2/8): SCL, SDA"
} preamble;

bool csv_split_line(const reader *from, char *line, char delimiter, csv_cells *row, fault *why) {
  return csv_cells_split(line, delimiter, row) ||
         fault_at(why, &from->lines, "more than the limit of %d columns", CSV_MOST_COLUMNS);
}

static bool keep(kept_line *kept, const reader *from, const char *line, fault *why) {
  free(kept->text);
  kept->text = memory_printf("%s", line);
  kept->number = from->lines.number;
  return csv_split_line(from, kept->text, csv_delimiter(line), &kept->row, why);
}

// sigrok's channels are often called 0, 1, 2, so its heading can look like data.
static bool repeats_names(const csv_cells *row, const csv_cells *names) {
  bool same = row->count == names->count;
  for (size_t i = 0; same && i < row->count; i++) same = !strcmp(row->cells[i], names->cells[i]);
  return same;
}

// Under a heading that is sure, a row with any bad cells is still data, so that it is refused.
static bool is_data(const csv_cells *row, const preamble *above) {
  size_t values = 0;
  size_t filled = 0;
  csv_time time;
  for (size_t i = 0; i < row->count; i++) {
    const char *cell = row->cells[i];
    filled += *cell != '\0';
    values += csv_number(cell, 0, &time) || csv_time_with_unit(cell, &time) || csv_level(cell) ||
              csv_date(cell, &time);
  }
  if (above->heading_sure) return values > 0;
  return values >= 2 && values == filled && !repeats_names(row, &above->names.row);
}

static bool take_remarks(preamble *above, reader *from, csv_shape *layout, char *line, fault *why) {
  rate_label label;
  const char *rate = units_find_rate_label(line, &label);
  if (rate) reader_take_rate(from, rate, label);
  layout->from_sigrok |= strcasestr(line, "libsigrok") != NULL;
  const char *list = strcasestr(line, "Channels (") ? strstr(line, "):") : NULL;
  if (!list) return true;
  for (char *quote = line; (quote = strchr(quote, '"'));) *quote = ' ';
  return keep(&above->names, from, list + 2, why);
}

// NumPy and gnuplot write the heading as a comment: "# Time [ms],CS,SCLK,SIN".
static bool take_comment(preamble *above, const reader *from, char *line, csv_cells *row,
                         fault *why) {
  if (*line != '#' || above->heading_sure) return true;
  line += strspn(line, "# ");
  char *copy = memory_printf("%s", line);
  const bool heading =
      csv_cells_split(copy, csv_delimiter(copy), row) && csv_names_a_known_column(row);
  row->count = 0;
  free(copy);
  return !heading || keep(&above->heading, from, line, why);
}

// Keeps `line` if it is a heading or its units. `row` has its cells, and is emptied unless it is
// data.
static bool take_row(preamble *above, const reader *from, const char *line, csv_cells *row,
                     fault *why) {
  if (csv_heads_a_protocol_table(row))
    return fault_at(why, &from->lines,
                    "this is a protocol analyser's table, not the pins: export the raw data");
  const bool units = above->heading_sure && csv_is_units_row(row);
  const bool sure = !units && csv_names_a_known_column(row);
  if (!units && !sure && is_data(row, above)) return true;
  const bool heading = sure || (row->count > 1 && !above->heading_sure);
  row->count = 0;
  above->heading_sure |= sure;
  if (heading) above->units.row.count = 0;
  return !(units || heading) || keep(units ? &above->units : &above->heading, from, line, why);
}

// Notes one line above the data, or finds that it is the first row of the data.
static bool take_line(preamble *above, reader *from, csv_shape *layout, char *line, csv_cells *row,
                      fault *why) {
  row->count = 0;
  const bool comment = csv_is_comment(line);
  if (!take_remarks(above, from, layout, line, why)) return false;
  if (comment) return take_comment(above, from, line, row, why);
  char *whole = memory_printf("%s", line);
  layout->delimiter = csv_delimiter(line);
  const bool good = csv_split_line(from, line, layout->delimiter, row, why) &&
                    take_row(above, from, whole, row, why);
  free(whole);
  return good;
}

// A column's heading and its cell in the row of units are read as one label.
static bool clock_of_column(const preamble *above, const reader *from, size_t column,
                            csv_clock *clock, int *power, fault *why) {
  const char *name = above->heading.row.cells[column];
  const char *unit = column < above->units.row.count ? above->units.row.cells[column] : "";
  const units_heading upper = units_of_heading(name), lower = units_of_heading(unit);
  *clock = csv_clock_of(name, power);
  if (*clock == CSV_ROWS && !column && upper.bracketed && !upper.unknown_unit) *clock = CSV_UNITS;
  if (*clock == CSV_UNITS && lower.seconds && lower.seconds != upper.seconds)
    return fault_input(why, from->lines.path, above->units.number,
                       "the unit '%.40s' is not that of its heading '%.40s': remove the wrong one",
                       unit, name);
  if (*clock == CSV_NO_UNIT && (lower.unknown_unit || lower.other_words)) *clock = CSV_ODD_UNIT;
  if (*clock == CSV_ODD_UNIT)
    return fault_input(
        why, from->lines.path, above->heading.number,
        "the unit of '%.40s%s%.40s' is not known: give the times in s, ms, us, ns or ps, "
        "under a heading such as 'Time [ms]'",
        name, *unit ? " " : "", unit);
  if (!lower.seconds) return true;
  *clock = CSV_UNITS;
  *power = csv_power_of(lower.seconds);
  return true;
}

static bool find_time_column(const preamble *above, const reader *from, csv_shape *layout,
                             fault *why) {
  const csv_cells *heading = &above->heading.row;
  for (size_t i = 0; i < heading->count; i++) {
    int power = 0;
    csv_clock clock = CSV_ROWS;
    // Beside a column of times, "Tempo" and "T[0]" are channels.
    if (layout->clock > CSV_SAMPLES && csv_clock_of(heading->cells[i], &power) > CSV_UNITS &&
        strcasecmp(heading->cells[i], "Time") != 0)
      continue;
    if (!clock_of_column(above, from, i, &clock, &power, why)) return false;
    if (clock == CSV_ROWS || (clock == CSV_SAMPLES && layout->clock != CSV_ROWS)) continue;
    if (layout->clock > CSV_SAMPLES)
      return fault_input(why, from->lines.path, above->heading.number,
                         "more than one column is a time: export the digital channels alone");
    if (i && !strcasecmp(heading->cells[0], "logic"))
      return fault_input(
          why, from->lines.path, above->heading.number,
          "the columns have been moved, and their headings do not say which is which");
    layout->clock = clock;
    layout->time_column = i;
    layout->power = power;
  }
  return true;
}

static void list_channels(const preamble *above, reader *from, csv_shape *layout) {
  const csv_cells *heading = &above->heading.row;
  const csv_cells *names = &above->names.row;
  size_t index = 0;
  for (size_t column = 0; column < layout->columns; column++) {
    if (layout->clock != CSV_ROWS && column == layout->time_column) continue;
    const char *name = heading->count ? heading->cells[column] : "logic";
    if (!*name) continue;
    if (!strcasecmp(name, "Data[Hex]")) {
      layout->packed = true;
      for (unsigned bit = 0; bit < PACKED_CHANNELS; bit++)
        channels_add(&from->channels,
                     (channel){.name = memory_printf("D%u", bit), .column = column, .bit = bit});
      continue;
    }
    if (!strcasecmp(name, "logic")) name = index < names->count ? names->cells[index] : NULL;
    char *copy =
        name ? memory_printf("%.*s", CHANNEL_MOST_NAME_BYTES, name) : memory_printf("D%zu", index);
    channels_add(&from->channels, (channel){.name = copy, .column = column});
    index++;
  }
}

static bool settle_layout(preamble *above, reader *from, csv_shape *layout, const csv_cells *row,
                          fault *why) {
  csv_cells *heading = &above->heading.row;
  if (!above->heading_sure && heading->count != row->count) heading->count = 0;  // only a title
  layout->columns = heading->count ? heading->count : row->count;
  if (!find_time_column(above, from, layout, why)) return false;
  const size_t named = above->names.row.count;
  if (!heading->count && (named ? row->count == named + 1 : strlen(row->cells[0]) > 1)) {
    layout->clock = CSV_NO_UNIT;
    layout->power = CSV_SECONDS;
  }
  if (layout->clock <= CSV_SAMPLES && !from->rate_hz)
    return fault_at(
        why, &from->lines,
        "no column is a time such as 'Time [s]', and no sample rate is stated. If a column "
        "holds times, head it so, with its own unit. If it counts samples, head it 'Sample'. "
        "With that, or with a row for every sample, add a first line such as '; Samplerate: 24 "
        "MHz'");
  list_channels(above, from, layout);
  return true;
}

static bool read_preamble(preamble *above, reader *from, csv_shape *layout, csv_cells *row,
                          fault *why) {
  for (row->count = 0; !row->count;) {
    char *line = NULL;
    if (!lines_next(&from->lines, &line, why)) return false;
    if (!line) return fault_at(why, &from->lines, "the file has no row of logic levels");
    if (from->lines.number > CSV_MOST_TITLE_LINES)
      return fault_at(why, &from->lines, "no row of logic levels is in the first %d lines",
                      CSV_MOST_TITLE_LINES);
    if (!take_line(above, from, layout, line, row, why)) return false;
  }
  return true;
}

bool csv_read_header(reader *from, csv_shape *layout, csv_cells *row, fault *why) {
  preamble *above = memory_zeroed(1, sizeof *above);
  const bool good =
      read_preamble(above, from, layout, row, why) && settle_layout(above, from, layout, row, why);
  free(above->heading.text);
  free(above->units.text);
  free(above->names.text);
  free(above);
  return good;
}
