// SPDX-License-Identifier: MIT
#include "sim/base/csv.h"

#include <ctype.h>
#include <string.h>

#include "sim/base/text_file.h"

#define BLANKS " \t"

char csv_delimiter(const char *line) {
  for (const char *each = "\t;|,"; *each; each++) {
    bool quoted = false;
    for (const char *at = line; *at; at++) {
      quoted ^= *at == '"';
      if (*at == *each && !quoted) return *each;
    }
  }
  return ' ';
}

static void make_plain(char *line) {
  while (*line && !(*line & 0x80)) line++;
  for (const char *from = line; *from;) {
    const char *start = from;
    const uint32_t character = utf8_next(&from);
    if (character == 0x2212 || character == 0x2013)
      *line++ = '-';
    else if (character == 0xA0 || character == 0x2009 || character == 0x202F || character == 0xFEFF)
      *line++ = ' ';
    else
      while (start < from) *line++ = *start++;
  }
  *line = '\0';
}

// A spreadsheet marks a cell as text with an apostrophe before it.
static char *trimmed(char *cell, char *end) {
  while (end > cell && strchr(BLANKS, end[-1])) end--;
  *end = '\0';
  while (*cell == ' ' || *cell == '\t') cell++;
  if (*cell != '\'') return cell;
  if (end > cell + 1 && end[-1] == '\'') end[-1] = '\0';
  return cell + 1;
}

// Ends the cell at `*at`, and steps past its delimiter; to NULL if it has none.
static char *cut_cell(char **at, char delimiter) {
  const bool blanks = delimiter == ' ';
  char *const cell = *at + (blanks ? strspn(*at, BLANKS) : 0);
  char *from = cell, *end = cell;
  for (bool quoted = false; *from; from++) {
    if (!quoted && (*from == delimiter || (blanks && *from == '\t'))) break;
    if (*from != '"' || (quoted && from[1] == '"' && from++))
      *end++ = *from;
    else
      quoted = !quoted;
  }
  *at = *from ? from + 1 : NULL;
  return trimmed(cell, end);
}

bool csv_cells_split(char *line, char delimiter, csv_cells *row) {
  make_plain(line);
  row->count = 0;
  for (size_t column = 0; line; column++) {
    if (column == CSV_MOST_COLUMNS) return false;
    row->cells[column] = cut_cell(&line, delimiter);
    row->width = column + 1;
    if (*row->cells[column]) row->count = column + 1;
  }
  return true;
}

bool csv_is_comment(const char *line) {
  while (*line == ' ' || *line == '"') line++;
  const bool spreadsheet_error = *line == '#' && strspn(line + 1, "ABCDEFILMNRUVW/") >= 3;
  return strncmp(line, "```", 3) == 0 || (*line == '#' && !spreadsheet_error) ||
         (line[0] == '/' && line[1] == '/') ||
         (line[0] == ';' && isalpha((uint8_t)line[1 + (line[1] == ' ')]) &&
          (line[1] == ' ' || !strchr(line + 1, ';')));
}
