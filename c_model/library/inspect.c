// SPDX-License-Identifier: MIT
// The library's views of cells, registers and the beam.
#include "c_model/library/chip.h"

static const lc747_command_set *commands_of(lc747_part part) {
  const lc747_design *design = lc747_design_of(part);
  return design ? &design->commands : NULL;
}

// The host block once every tick that has run has had its effect.
static lc747_host settled_host(const lc747 *chip) {
  const lc747_core *core = &chip->state.core;
  lc747_host host = core->host;
  lc747_host_settle(&host, commands_of(core->part), core->now);
  return host;
}

bool lc747_cell(const lc747 *chip, unsigned row, unsigned column, uint8_t *code,
                uint8_t *attributes) {
  const lc747_host host = settled_host(chip);
  if (row >= host.vram.rows || column >= LC747_COLUMNS) return false;
  if (code) *code = host.vram.cells[row][column].code;
  if (attributes) *attributes = host.vram.cells[row][column].attributes;
  return true;
}

const lc747_field *lc747_describe_field(lc747_part part, size_t index) {
  const lc747_command_set *set = commands_of(part);
  return set && index < set->field_count ? &set->fields[index] : NULL;
}

// Not toupper(), which follows the caller's locale.
static int capital(char letter) {
  return letter >= 'a' && letter <= 'z' ? letter - 'a' + 'A' : letter;
}

static bool spells(const char *name, const char *capitals) {
  for (; capital(*name) == *capitals; name++, capitals++)
    if (!*capitals) return true;
  return false;
}

const lc747_field *lc747_find_field(lc747_part part, const char *name) {
  const lc747_field *field = NULL;
  for (size_t i = 0; name && (field = lc747_describe_field(part, i)); i++)
    if (spells(name, field->name)) break;
  return field;
}

int lc747_register(const lc747 *chip, const char *name) {
  const lc747_field *field = lc747_find_field(lc747_part_of(chip), name);
  if (!field) return -1;
  if (field->flags & LC747_FIELD_I2C) {
    const uint8_t byte =
        chip->state.core.slicer.data.i2c.regs[field->command - LC747_FIRST_I2C_COMMAND];
    return byte >> field->shift & ((1 << field->width) - 1);
  }
  const lc747_host host = settled_host(chip);
  return (int)lc747_commands_read(&host.commands, commands_of(lc747_part_of(chip)), field);
}

int64_t lc747_beam(const lc747 *chip, lc747_beam_item item) {
  const lc747_core *core = &chip->state.core;
  const lc747_beam_point *beam = lc747_core_beam(core);
  const lc747_dot dot = lc747_text_on_cvout(&core->text, core->now);
  switch (item) {
    case LC747_BEAM_FIELDS:
      return (int64_t)beam->fields;
    case LC747_BEAM_FIELD2:
      return beam->at.field2;
    case LC747_BEAM_LINES625:
      return beam->at.lines625;
    case LC747_BEAM_LINE:
      return beam->at.line;
    case LC747_BEAM_X:
      return beam->at.x;
    case LC747_BEAM_ROW:
      return dot.flags & LC747_DOT_IN_ROW ? dot.row : -1;
    case LC747_BEAM_COLUMN:
      return dot.flags & LC747_DOT_IN_CELL ? dot.column : -1;
    case LC747_BEAM_DOT_STEP:
      return core->controls.text.dot_step;
  }
  return -1;
}
