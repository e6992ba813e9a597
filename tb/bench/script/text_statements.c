// SPDX-License-Identifier: MIT
// Statements that write or check cells: text and expect text.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/text_file.h"
#include "sim/base/words.h"
#include "tb/bench/screen.h"
#include "tb/bench/script/statements.h"

enum { MOST_CELLS = 12 * 24 };

typedef struct {
  unsigned row, column;
  uint8_t codes[MOST_CELLS];
  size_t count;
  uint8_t attributes;
  bool attributes_given;
} cell_run;

static bool parse_code(const script *self, const char **text, uint8_t *code, fault *why) {
  const lc747_part_info *part = lc747_describe_part(self->part);
  const char *at = *text;
  if (at[0] == '\\' && at[1] == 'x' && isxdigit((uint8_t)at[2]) && isxdigit((uint8_t)at[3])) {
    *code = (uint8_t)strtoul((char[]){at[2], at[3], '\0'}, NULL, 16);
    *text += 4;
    return *code < part->glyphs || fault_input(why, NULL, 0, "the %s's codes end at %02X, not %02X",
                                               part->name, part->glyphs - 1, *code);
  }
  if (at[0] == '\\' && at[1] != '"' && at[1] != '\\')
    return fault_input(why, NULL, 0, "a backslash must begin \\xNN, \\\" or \\\\");
  *text += at[0] == '\\';
  const uint32_t character = utf8_next(text);
  char shown[5];
  return charmap_code(self->characters, character, code) ||
         fault_input(why, NULL, 0, "the font has no glyph for '%s' (U+%04X)",
                     utf8_put(shown, character), character);
}

static bool parse_attribute(const script *self, const char *word, cell_run *run, fault *why) {
  typedef struct {
    const char *name;
    uint8_t bits;
  } attribute;
  static const attribute one[] = {
      {"plain", 0}, {"at", LC747_AT}, {"reverse", LC747_AT}, {"blink", LC747_AT}};
  static const attribute two[] = {
      {"plain", 0},         {"at1", LC747_AT1},   {"at2", LC747_AT2},      {"reverse", LC747_AT1},
      {"blink", LC747_AT2}, {"flash", LC747_AT2}, {"highlight", LC747_AT2}};
  const bool has_two = lc747_describe_part(self->part)->attributes & LC747_AT2;
  const attribute *table = has_two ? two : one;
  size_t index = 0;
  if (!word_lookup(word, "attribute", table, has_two ? COUNT_OF(two) : COUNT_OF(one), sizeof *table,
                   &index, why))
    return false;
  run->attributes |= table[index].bits;
  run->attributes_given = true;
  return true;
}

// ROW COLUMN "TEXT" ATTRIBUTE..., from word `first` on.
static bool parse_run(const script *self, const statement *line, size_t first, cell_run *run,
                      fault *why) {
  const lc747_part_info *part = lc747_describe_part(self->part);
  const char *const *words = line->words + first;
  if (line->count < first + 3 || words[2][0] != '"')
    return fault_input(why, NULL, 0, "expected: %stext ROW COLUMN \"TEXT\" [ATTRIBUTE...]",
                       first > 1 ? "expect " : "");
  uint64_t row = 0;
  uint64_t column = 0;
  if (!word_number(words[0], "the row", part->rows - 1U, &row, why) ||
      !word_number(words[1], "the column", part->columns - 1U, &column, why))
    return false;
  *run = (cell_run){.row = (unsigned)row, .column = (unsigned)column};
  const size_t room = (part->rows - row) * part->columns - column;
  for (const char *text = words[2] + 1; *text;) {
    if (run->count == room)
      return fault_input(why, NULL, 0, "the text runs past the last cell; %zu fit from there",
                         room);
    if (!parse_code(self, &text, &run->codes[run->count++], why)) return false;
  }
  for (size_t i = first + 3; i < line->count; i++)
    if (!parse_attribute(self, line->words[i], run, why)) return false;
  return true;
}

bool statement_text(script *self, const statement *line, fault *why) {
  cell_run run;
  if (!parse_run(self, line, 1, &run, why)) return false;
  const bool in_command = lc747_describe_part(self->part)->attributes_in_command;
  uint8_t bytes[3 + MOST_CELLS] = {(uint8_t)(0x80 | run.row), (uint8_t)run.column,
                                   0x90 | (in_command ? run.attributes : 0)};
  for (size_t i = 0; i < run.count; i++)
    bytes[3 + i] = (uint8_t)(run.codes[i] | (in_command ? 0 : run.attributes << 7));
  return script_send(self, bytes, 8 * (3 + run.count), why);
}

enum { QUOTED_CODE_SIZE = CODE_TEXT_SIZE + 2 };

static const char *quoted_code(const script *self, unsigned code, char text[QUOTED_CODE_SIZE]) {
  char bare[CODE_TEXT_SIZE];
  snprintf(text, QUOTED_CODE_SIZE, "\"%s\"", code_text(self->characters, (uint8_t)code, bare));
  return text;
}

bool statement_expect_text(script *self, const statement *line, fault *why) {
  cell_run run;
  if (!parse_run(self, line, 2, &run, why)) return false;
  if (!run.count) return fault_input(why, NULL, 0, "an empty string checks nothing");
  if (!self->bench) return true;
  contents now = {0};
  if (!contents_read(&now, self->bench, "`expect text`", why)) return false;
  const unsigned columns = lc747_describe_part(self->part)->columns;
  for (size_t i = 0; i < run.count; i++) {
    const unsigned row = run.row + (run.column + (unsigned)i) / columns;
    const unsigned column = (run.column + (unsigned)i) % columns;
    const held_cell cell = contents_cell(&now, row, column);
    char text[3][QUOTED_CODE_SIZE];
    char both[HELD_TEXT_SIZE];
    if (!held_is(cell.code, run.codes[i]))
      return fault_failed(why, NULL, 0, "row %u, column %u holds %s, expected %s", row, column,
                          held_text(quoted_code(self, cell.code.model, text[0]),
                                    quoted_code(self, cell.code.rtl, text[1]), both),
                          quoted_code(self, run.codes[i], text[2]));
    if (run.attributes_given && !held_is(cell.attributes, run.attributes))
      return fault_failed(why, NULL, 0, "row %u, column %u has attribute bits %s, expected %u", row,
                          column, held_number_text(cell.attributes, both), run.attributes);
  }
  return true;
}
