// SPDX-License-Identifier: MIT
#include "tb/bench/screen.h"

#include "sim/base/out_file.h"
#include "sim/base/text_file.h"
#include "sim/host/bus/fields.h"

const char *code_text(const charmap *characters, uint8_t code, char text[CODE_TEXT_SIZE]) {
  const uint32_t character = charmap_character(characters, code);
  if (character == '"' || character == '\\')
    snprintf(text, CODE_TEXT_SIZE, "\\%c", (char)character);
  else if (character)
    utf8_put(text, character);
  else
    snprintf(text, CODE_TEXT_SIZE, "\\x%02X", code);
  return text;
}

typedef enum { AS_CHARACTERS, AS_CODES, AS_ATTRIBUTES } cell_view;

static void print_cell(FILE *out, const contents *chip, const charmap *characters, cell_view view,
                       unsigned row, unsigned column) {
  const held_cell cell = contents_cell(chip, row, column);
  const uint8_t code = (uint8_t)cell.code.rtl;
  const uint8_t attributes = (uint8_t)cell.attributes.rtl;
  const bool transparent = code + 1 == lc747_describe_part(chip->bench->config.part)->glyphs;
  const uint32_t character = transparent ? ' ' : charmap_character(characters, code);
  char shown[5];
  if (view == AS_CHARACTERS) fputs(utf8_put(shown, character ? character : 0xFFFD), out);
  if (view == AS_CODES) fprintf(out, "%s%02X", column ? " " : "", code);
  if (view == AS_ATTRIBUTES) fputc(attributes ? '0' + attributes : '.', out);
}

static void print_cells(FILE *out, const contents *chip, const charmap *characters,
                        cell_view view) {
  static const char *const headings[] = {"screen", "codes", "attributes"};
  const lc747_part_info *part = lc747_describe_part(chip->bench->config.part);
  fprintf(out, "\n%s\n", headings[view]);
  for (unsigned row = 0; row < part->rows; row++) {
    fprintf(out, "%2u |", row);
    for (unsigned column = 0; column < part->columns; column++)
      print_cell(out, chip, characters, view, row, column);
    fputs("|\n", out);
  }
}

static void print_registers(FILE *out, const contents *chip) {
  fputs("\nregisters", out);
  int number = -1;
  const lc747_field *field = NULL;
  for (size_t i = 0; (field = lc747_describe_field(chip->bench->config.part, i)); i++) {
    if (field->flags & (LC747_FIELD_ALIAS | LC747_FIELD_ACTION)) continue;
    if (field->number != number) fprintf(out, "\nCOMMAND%-2u", field->number);
    number = field->number;
    fprintf(out, " %s=%u", field->name, contents_field(chip, field).rtl);
  }
  fputc('\n', out);
}

bool screen_write(const char *path, const contents *chip, const charmap *characters, fault *why) {
  out_file file;
  if (!out_file_open(&file, path, why)) return false;
  fprintf(file.stream, "chip %s\n", lc747_describe_part(chip->bench->config.part)->name);
  for (cell_view view = AS_CHARACTERS; view <= AS_ATTRIBUTES; view++)
    print_cells(file.stream, chip, characters, view);
  print_registers(file.stream, chip);
  return out_file_commit(&file, why);
}
