// SPDX-License-Identifier: MIT
#include "tb/bench/contents.h"

#include <string.h>

#include "sim/host/bus/fields.h"

bool contents_are_open(const bench *of, const char *asker, fault *why) {
  return of->config.engines == BENCH_MODEL || of->plugin.inspect ||
         fault_input(why, NULL, 0,
                     "%s reads VRAM and the registers of the RTL, but %s cannot be looked into: it "
                     "is a netlist, another design, or built by an earlier lc747. Check its pins, "
                     "or use --engine model",
                     asker, of->config.rtl_path ? of->config.rtl_path : "its engine");
}

bool contents_read(contents *self, const bench *of, const char *asker, fault *why) {
  self->bench = of;
  return contents_are_open(of, asker, why) &&
         (of->config.engines == BENCH_MODEL || of->plugin.inspect(of->rtl, &self->rtl) ||
          fault_system(why, NULL, "out of memory"));
}

static held of_those_running(const contents *self, unsigned model, unsigned rtl) {
  const bench_engines engines = self->bench->config.engines;
  return (held){engines == BENCH_RTL ? rtl : model, engines == BENCH_MODEL ? model : rtl};
}

held_cell contents_cell(const contents *self, unsigned row, unsigned column) {
  const unsigned glyphs = lc747_describe_part(self->bench->config.part)->glyphs;
  const unsigned word = self->rtl.cells[row][column];
  uint8_t code = 0;
  uint8_t attributes = 0;
  lc747_cell(self->bench->chip, row, column, &code, &attributes);
  return (held_cell){of_those_running(self, code, word % glyphs),
                     of_those_running(self, attributes, word / glyphs)};
}

held contents_field(const contents *self, const lc747_field *field) {
  const unsigned word = self->rtl.commands[!!(field->flags & LC747_FIELD_I2C)][field->command];
  const unsigned byte = field->flags & LC747_FIELD_FIRST_BYTE ? word >> 7 : word;
  return of_those_running(self, (unsigned)lc747_register(self->bench->chip, field->name),
                          (byte & field_mask(field)) >> field->shift);
}

const char *held_text(const char *in_model, const char *in_rtl, char text[HELD_TEXT_SIZE]) {
  if (strcmp(in_model, in_rtl) == 0)
    snprintf(text, HELD_TEXT_SIZE, "%s", in_rtl);
  else
    snprintf(text, HELD_TEXT_SIZE, "%s in the RTL and %s in the model", in_rtl, in_model);
  return text;
}

const char *held_number_text(held value, char text[HELD_TEXT_SIZE]) {
  char model[16], rtl[16];
  snprintf(model, sizeof model, "%u", value.model);
  snprintf(rtl, sizeof rtl, "%u", value.rtl);
  return held_text(model, rtl, text);
}

bool contents_agree(const contents *self, fault *why) {
  const lc747_part part = self->bench->config.part;
  const lc747_part_info *info = lc747_describe_part(part);
  char text[HELD_TEXT_SIZE];
  for (unsigned i = 0; i < info->rows * info->columns; i++) {
    const unsigned row = i / info->columns, column = i % info->columns;
    const held_cell cell = contents_cell(self, row, column);
    if (cell.code.model != cell.code.rtl)
      return fault_failed(why, NULL, 0,
                          "row %u, column %u holds code %02X in the RTL and %02X in the model", row,
                          column, cell.code.rtl, cell.code.model);
    if (cell.attributes.model != cell.attributes.rtl)
      return fault_failed(why, NULL, 0, "row %u, column %u has attribute bits %s", row, column,
                          held_number_text(cell.attributes, text));
  }
  const lc747_field *field = NULL;
  for (size_t i = 0; (field = lc747_describe_field(part, i)); i++) {
    const held value = contents_field(self, field);
    if (value.model != value.rtl)
      return fault_failed(why, NULL, 0, "%s is %s", field->name, held_number_text(value, text));
  }
  return true;
}
