// SPDX-License-Identifier: MIT
// A program for release 0.1.0's two libraries. It calls each function, and prints the names and
// limits that the libraries give out.
#include <lc747_bench.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) check(condition, #condition, __LINE__)

static void check(bool holds, const char *condition, int line) {
  if (holds) return;
  printf("program.c:%d: %s does not hold\n", line, condition);
  exit(1);
}

static void describe(lc747_part part) {
  const lc747_part_info *info = lc747_describe_part(part);
  printf("%s %ux%u cells of %ux%u, %u glyphs, outputs %X\n", info->name, info->columns, info->rows,
         info->cell_width, info->cell_height, info->glyphs, info->outputs);
  for (int input = LC747_CS_N; input <= LC747_CPDT_OPEN_DRAIN; input++) {
    const lc747_input_info *pin = lc747_describe_input(part, (lc747_input)input);
    if (pin)
      printf("%s input %d %s %u %u\n", info->name, input, pin->name, pin->most, pin->initial);
  }
  const lc747_field *field;
  for (size_t i = 0; (field = lc747_describe_field(part, i)); i++)
    printf("%s field %s %02X %u %u %u %X\n", info->name, field->name, field->command, field->number,
           field->shift, field->width, field->flags);
}

static void use_fonts_and_pins(lc747 *chip) {
  static uint16_t font[128 * 18];
  font[0x41 * 18 + 2] = 0xF0F;
  CHECK(lc747_load_font(chip, font, sizeof font / sizeof *font));
  CHECK(lc747_glyph_line(chip, 0x41, 2) == 0xF0F);
  CHECK(lc747_part_of(chip) == LC747_LC74775 && lc747_clock_hz(chip) == LC747_CLOCK_DEFAULT_HZ);
  CHECK(lc747_set(chip, LC747_BLUE2, 1) && !lc747_set(chip, LC747_CS2_N, 0));
  CHECK(lc747_set_dot_clock(chip, 6750000) && lc747_driven(chip, LC747_LC_STEP) == 16384);
  lc747_advance_ns(chip, 1000);
  CHECK(lc747_ticks(chip) == 27);
}

static void use_ports(lc747 *chip) {
  const uint8_t text[] = {0x80, 0x00, 0x90, 0x41}, mode[] = {0xF5, 0x01};
  uint8_t code = 0, attributes = 1, read[2] = {1, 1};
  lc747_send(chip, text, sizeof text);
  CHECK(lc747_cell(chip, 0, 0, &code, &attributes) && code == 0x41 && attributes == 0);
  CHECK(lc747_i2c_write(chip, mode, sizeof mode) && lc747_i2c_read(chip, read, 1));
  CHECK(!lc747_eds_read(chip, read));

  lc747 *captions = lc747_new(LC747_LC74725, 48000000);
  CHECK(lc747_eds_read(captions, read) && read[0] == 0 && read[1] == 0);
  lc747_free(captions);
}

static void set_field(lc747 *chip, const char *name) {
  const lc747_field *field = lc747_find_field(LC747_LC74775, name);
  const uint8_t bit = (uint8_t)(1U << field->shift);
  const bool first = field->flags & LC747_FIELD_FIRST_BYTE;
  const uint8_t bytes[] = {(uint8_t)(field->command | (first ? bit : 0)), first ? 0 : bit};
  lc747_send(chip, bytes, sizeof bytes);
  CHECK(lc747_register(chip, name) == 1);
}

static void use_blocks(lc747 *chip) {
  enum { TICKS = 4000 };
  static uint16_t cvout[TICKS], again[TICKS];
  static uint32_t outputs[TICKS];
  set_field(chip, "int");
  void *state = malloc(lc747_state_size());
  CHECK(state);
  lc747_save(chip, state);
  lc747_run(chip, &(lc747_block){.cvout = cvout, .outputs = outputs}, TICKS);
  CHECK(lc747_cvout(chip) == cvout[TICKS - 1]);
  CHECK(lc747_get(chip, LC747_OUT_LEVEL) ==
        lc747_output_value(outputs[TICKS - 1], LC747_OUT_LEVEL));
  lc747_restore(chip, state);
  lc747_run(chip, &(lc747_block){NULL, NULL, NULL, again, NULL}, TICKS);
  CHECK(memcmp(cvout, again, sizeof cvout) == 0);
  free(state);

  while (lc747_get(chip, LC747_OUT_LEVEL) != LC747_LEVEL_SYNC)
    CHECK(lc747_run_until(chip, NULL, TICKS, LC747_OUT_LEVEL) < TICKS);
  CHECK(lc747_cvout(chip) == lc747_level_code(chip, LC747_LEVEL_SYNC));
  CHECK(lc747_beam(chip, LC747_BEAM_LINES625) == 0);
}

static void use_the_bench(void) {
  lc747_bench *bench = lc747_bench_new(LC747_LC74760, 0);
  CHECK(lc747_bench_wave_begin(bench, "bench.fst"));
  CHECK(lc747_bench_script(bench, "set VP=5\nexpect reg VP=5"));
  CHECK(lc747_bench_wave_end(bench));
  CHECK(lc747_register(lc747_bench_chip(bench), "VP") == 5);
  CHECK(!lc747_bench_script(bench, "expect reg VP=6") && *lc747_bench_error(bench));
  CHECK(lc747_bench_waive(bench, "cs-hold") && !lc747_bench_waive(bench, "no-such-rule"));
  // One bit alone is a partial byte.
  const lc747_input pins[] = {LC747_CS_N, LC747_SCLK, LC747_SCLK, LC747_CS_N};
  for (unsigned i = 0; i < 4; i++)
    CHECK(lc747_bench_set(bench, pins[i], i / 2) && lc747_bench_advance_ns(bench, 5000));
  CHECK(lc747_bench_check(bench) == 1);
  const lc747_finding *finding = lc747_bench_finding(bench, 0);
  CHECK(finding && strcmp(finding->name, "partial-byte") == 0 && *finding->message);
  CHECK(finding->count == 1 && finding->breaks_rule);
  lc747_bench_free(bench);
}

int main(void) {
  for (int part = LC747_LC74725; part <= LC747_LC74775; part++) describe((lc747_part)part);
  lc747 *chip = lc747_new(LC747_LC74775, 0);
  CHECK(chip);
  use_fonts_and_pins(chip);
  use_ports(chip);
  use_blocks(chip);
  lc747_free(chip);
  use_the_bench();
  return 0;
}
