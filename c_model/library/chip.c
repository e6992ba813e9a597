// SPDX-License-Identifier: MIT
// The library's chips: making, copying and loading a font.
#include "c_model/library/chip.h"

#include <stdlib.h>

const lc747_part_info *lc747_describe_part(lc747_part part) {
  const lc747_design *design = lc747_design_of(part);
  return design ? &design->info : NULL;
}

lc747 *lc747_new(lc747_part part, uint32_t clock_hz) {
  const lc747_part_info *info = lc747_describe_part(part);
  if (clock_hz == 0) clock_hz = LC747_CLOCK_DEFAULT_HZ;
  if (!info || clock_hz < LC747_CLOCK_MIN_HZ || clock_hz > LC747_CLOCK_MAX_HZ) return NULL;
  lc747 *chip = calloc(1, sizeof *chip);
  if (!chip) return NULL;

  uint16_t inputs[LC747_INPUTS];
  for (unsigned input = 0; input < LC747_INPUTS; input++) {
    const lc747_input_info *pin = lc747_describe_input(part, (lc747_input)input);
    inputs[input] = pin ? pin->initial : 0;
  }
  lc747_core_init(&chip->state.core, part, clock_hz, inputs);
  lc747_font_rom_init(&chip->state.rom, info);
  lc747_set_dot_clock(chip, LC747_DOT_CLOCK_DEFAULT_HZ);  // if the part has an LC oscillator
  return chip;
}

void lc747_free(lc747 *chip) {
  free(chip);
}

lc747_part lc747_part_of(const lc747 *chip) {
  return chip->state.core.part;
}

uint32_t lc747_clock_hz(const lc747 *chip) {
  return chip->state.core.clk_hz;
}

uint64_t lc747_ticks(const lc747 *chip) {
  return chip->state.core.now;
}

bool lc747_load_font(lc747 *chip, const uint16_t *lines, size_t count) {
  return lc747_ticks(chip) == 0 && lc747_font_rom_load(&chip->state.rom, lines, count);
}

uint16_t lc747_glyph_line(const lc747 *chip, unsigned code, unsigned line) {
  return lc747_font_rom_line(&chip->state.rom, code, line);
}

size_t lc747_state_size(void) {
  return sizeof(lc747_state);
}

void lc747_save(const lc747 *chip, void *state) {
  memcpy(state, &chip->state, sizeof chip->state);
}

void lc747_restore(lc747 *chip, const void *state) {
  memcpy(&chip->state, state, sizeof chip->state);
}
