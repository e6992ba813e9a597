// SPDX-License-Identifier: MIT
#include "sim/host/capture/csv_labels.h"

#include <string.h>
#include <strings.h>

#include "sim/base/memory.h"
#include "sim/base/parts.h"
#include "sim/base/units.h"
#include "sim/host/capture/channel_names.h"
#include "sim/host/capture/csv_values.h"

static bool counts_samples(const char *label) {
  char word[16] = "";
  for (size_t length = 0; *label && length < sizeof word - 1; label++)
    if (!strchr(" _-[]()/#.", *label)) word[length++] = *label;
  return !strcasecmp(word, "sample") || !strcasecmp(word, "samples") ||
         !strcasecmp(word, "samplenumber") || !strcasecmp(word, "sampleindex");
}

csv_clock csv_clock_of(const char *label, int *power) {
  if (counts_samples(label)) return CSV_SAMPLES;
  const units_heading found = units_of_heading(label);
  *power = found.seconds ? csv_power_of(found.seconds) : CSV_SECONDS;
  // "T", "MS" and "TIME_OUT" could be channels, but "t [s]" and "seconds" could not.
  if (found.other_words && !(found.names_time && found.bracketed)) return CSV_ROWS;
  if (found.names_time && found.unknown_unit) return CSV_ODD_UNIT;
  if (found.seconds && (found.names_time || found.bracketed || strlen(label) > 3)) return CSV_UNITS;
  return found.names_time && strlen(label) > 2 ? CSV_NO_UNIT : CSV_ROWS;
}

static bool names_a_clock_pin(const csv_cells *row, size_t column) {
  const channel each = {.name = row->cells[column]};
  return channel_fits_pin(&each, part_with_port(LC747_PORT_I2C), HOST_SCLK) < FIT_LOOSE ||
         channel_fits_pin(&each, part_with_port(LC747_PORT_I2C), HOST_SCL) < FIT_LOOSE;
}

bool csv_names_a_known_column(const csv_cells *row) {
  int power = 0;
  for (size_t i = 0; row->count > 1 && i < row->count; i++)
    if (!strcasecmp(row->cells[i], "logic") || csv_clock_of(row->cells[i], &power) != CSV_ROWS ||
        names_a_clock_pin(row, i))
      return true;
  return false;
}

bool csv_is_units_row(const csv_cells *row) {
  bool has_unit = false;
  for (size_t i = 0; i < row->count; i++) {
    const units_heading found = units_of_heading(row->cells[i]);
    if (found.names_time || names_a_clock_pin(row, i) || csv_level(row->cells[i])) return false;
    has_unit |= !found.other_words && (found.seconds || found.unknown_unit);
  }
  return has_unit;
}

bool csv_heads_a_protocol_table(const csv_cells *row) {
  static const char *const labels[] = {"Packet ID",     "start_time",   "Analyzer Name",
                                       "Framing Error", "Parity Error", "Decoded Protocol Result",
                                       "ACK/NAK"};
  for (size_t column = 0; row->count > 2 && column < row->count; column++) {
    const char *cell = row->cells[column];
    for (size_t i = 0; i < COUNT_OF(labels); i++)
      if (!strcasecmp(cell, labels[i])) return true;
    if (strstr(cell, "SPI: ") || strstr(cell, "C: Address")) return true;  // DSView's decoders
  }
  return false;
}
