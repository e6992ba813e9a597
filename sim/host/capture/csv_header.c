// SPDX-License-Identifier: MIT
#include "sim/host/capture/csv_header.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/memory.h"
#include "sim/base/parts.h"
#include "sim/host/capture/channel_names.h"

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

// Reads "Time [s]", "Time(us)", "time_ms", "nanoseconds", "Sample" and "Time". CSV_ROWS if the
// label is not a time's.
static csv_clock clock_of(const char *label, int *power) {
  static const char *const stems[] = {"timestamp", "time", "t", ""};
  char word[32] = "";
  size_t length = 0;
  for (; *label && length < sizeof word - 1; label++)
    if (!strchr(" _-[]()/#", *label)) word[length++] = *label;
  word[length] = '\0';
  if (!strcasecmp(word, "sample") || !strcasecmp(word, "samples") ||
      !strcasecmp(word, "samplenumber"))
    return CSV_SAMPLES;
  for (size_t i = 0; i < COUNT_OF(stems); i++) {
    if (strncasecmp(word, stems[i], strlen(stems[i])) != 0) continue;
    const char *unit = word + strlen(stems[i]);
    const bool spelt_out = strlen(stems[i]) > 1;
    *power = CSV_SECONDS;
    if (!*unit && spelt_out) return CSV_NO_UNIT;
    // "TS" and "MS" could be channels, but "t [s]" and "seconds" could not.
    if (!reader_unit_fs(unit) || !(spelt_out || strlen(unit) > 3 || strchr("])", label[-1])))
      continue;
    *power = (int)lround(log10((double)reader_unit_fs(unit))) - 3;
    return CSV_UNITS;
  }
  return CSV_ROWS;
}

static bool names_a_clock_pin(const csv_cells *row, size_t column) {
  const channel each = {.name = row->cells[column]};
  return channel_fits_pin(&each, part_with_port(LC747_PORT_I2C), HOST_SCLK) < FIT_LOOSE ||
         channel_fits_pin(&each, part_with_port(LC747_PORT_I2C), HOST_SCL) < FIT_LOOSE;
}

static bool names_a_known_column(const csv_cells *row) {
  int power = 0;
  for (size_t i = 0; row->count > 1 && i < row->count; i++)
    if (!strcasecmp(row->cells[i], "logic") || clock_of(row->cells[i], &power) != CSV_ROWS ||
        names_a_clock_pin(row, i))
      return true;
  return false;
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
    values += csv_number(cell, 0, &time) || csv_level(cell) || csv_date(cell, &time);
  }
  if (above->heading_sure) return values > 0;
  return values >= 2 && values == filled && !repeats_names(row, &above->names.row);
}

static bool take_remarks(preamble *above, reader *from, csv_shape *layout, char *line, fault *why) {
  static const char *const rate_labels[] = {"samplerate", "sample rate"};
  for (size_t i = 0; i < COUNT_OF(rate_labels); i++) {
    const char *found = strcasestr(line, rate_labels[i]);
    if (found) found += strlen(rate_labels[i]);
    if (found) reader_take_rate(from, found + strspn(found, ":=,; \t\""));
  }
  layout->from_sigrok |= strcasestr(line, "libsigrok") != NULL;
  const char *list = strcasestr(line, "Channels (") ? strstr(line, "):") : NULL;
  if (!list) return true;
  for (char *quote = line; (quote = strchr(quote, '"'));) *quote = ' ';
  return keep(&above->names, from, list + 2, why);
}

// Notes one line above the data, or finds that it is the first row of the data.
static bool take_line(preamble *above, reader *from, csv_shape *layout, char *line, csv_cells *row,
                      fault *why) {
  row->count = 0;
  const bool comment = csv_is_comment(line);
  if (!take_remarks(above, from, layout, line, why)) return false;
  if (comment) return true;
  char *whole = memory_printf("%s", line);
  layout->delimiter = csv_delimiter(line);
  bool good = csv_split_line(from, line, layout->delimiter, row, why);
  const bool sure = good && names_a_known_column(row);
  if (good && (sure || !is_data(row, above))) {
    if (sure || (row->count > 1 && !above->heading_sure))
      good = keep(&above->heading, from, whole, why);
    above->heading_sure |= sure;
    row->count = 0;
  }
  free(whole);
  return good;
}

static bool find_time_column(const preamble *above, const reader *from, csv_shape *layout,
                             fault *why) {
  const csv_cells *heading = &above->heading.row;
  for (size_t i = 0; i < heading->count; i++) {
    int power = 0;
    const csv_clock clock = clock_of(heading->cells[i], &power);
    if (!strcasecmp(heading->cells[i], "Packet ID") || !strcasecmp(heading->cells[i], "start_time"))
      return fault_input(why, from->lines.path, above->heading.number,
                         "this is a protocol analyser's table, not the pins: export the raw data");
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
    return fault_at(why, &from->lines,
                    "no column is a time such as 'Time [s]', and no sample rate is stated: add a "
                    "first line such as '; Samplerate: 24 MHz'");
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
  free(above->names.text);
  free(above);
  return good;
}
