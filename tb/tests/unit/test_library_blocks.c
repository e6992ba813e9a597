// SPDX-License-Identifier: MIT
// Under random traffic and video, a chip that runs in whole blocks and one that runs in random
// pieces agree on every tick.
#include <inttypes.h>

#include "tb/tests/support/library.h"

enum { LONGEST_BLOCK = 1 << 15, FIELDS_PER_RUN = 6 };

typedef struct {
  uint16_t cvout[LONGEST_BLOCK];
  uint32_t outputs[LONGEST_BLOCK];
} results;

typedef struct {
  uint64_t random;
  lc747 *camera;  // an LC74775 in internal sync
  lc747 *whole, *pieces;
  uint16_t video[LONGEST_BLOCK], chroma[LONGEST_BLOCK];
  results of_whole, of_pieces;
  uint32_t outputs_seen, levels_seen;
} trial;

static unsigned below(trial *self, unsigned limit) {
  self->random = self->random * 6364136223846793005U + 1442695040888963407U;
  return (unsigned)((self->random >> 32) * limit >> 32);
}

// From 1 to 2^bits, and as often short as long.
static unsigned any_length(trial *self, unsigned bits) {
  return 1 + below(self, 1U << below(self, bits + 1));
}

static size_t run_piece(trial *self, size_t at, size_t ticks) {
  const lc747_block block = {self->video + at, self->video + at, self->chroma + at,
                             self->of_pieces.cvout + at, self->of_pieces.outputs + at};
  if (below(self, 256) == 0) {
    lc747 *moved = new_chip(LC747_LC74725, 0);
    void *saved = memory_zeroed(lc747_state_size(), 1);
    lc747_save(self->pieces, saved);
    lc747_restore(moved, saved);
    lc747_free(self->pieces);
    free(saved);
    self->pieces = moved;
  }
  if (below(self, 8) == 0)
    return lc747_run_until(self->pieces, &block, ticks, below(self, 1 << 14));
  lc747_run(self->pieces, &block, ticks);
  return ticks;
}

static void compare(trial *self, size_t ticks) {
  const results *a = &self->of_whole;
  const results *b = &self->of_pieces;
  for (size_t i = 0; i < ticks; i++) {
    require(a->cvout[i] == b->cvout[i] && a->outputs[i] == b->outputs[i],
            "tick %" PRIu64 ": %u with %08X, but in pieces %u with %08X",
            lc747_ticks(self->whole) - ticks + i, a->cvout[i], a->outputs[i], b->cvout[i],
            b->outputs[i]);
    self->outputs_seen |= a->outputs[i];
    self->levels_seen |= 1U << lc747_output_value(a->outputs[i], LC747_OUT_LEVEL);
  }
  for (lc747_beam_item item = LC747_BEAM_FIELDS; item <= LC747_BEAM_COLUMN; item++)
    assert_int_equal(lc747_beam(self->whole, item), lc747_beam(self->pieces, item));
}

static void run(trial *self, size_t ticks) {
  lc747_run(self->camera, &(lc747_block){.cvout = self->video}, ticks);
  for (size_t i = 0; i < ticks; i++) {
    self->chroma[i] = (uint16_t)below(self, 1024);
    self->video[i] += self->chroma[i] % 8;
  }
  lc747_run(self->whole,
            &(lc747_block){self->video, self->video, self->chroma, self->of_whole.cvout,
                           self->of_whole.outputs},
            ticks);
  for (size_t at = 0; at < ticks;) {
    const size_t length = any_length(self, 8);
    at += run_piece(self, at, length < ticks - at ? length : ticks - at);
  }
  compare(self, ticks);
}

static void drive(trial *self, lc747_input input, unsigned value, size_t ticks) {
  lc747_set(self->whole, input, value);
  lc747_set(self->pieces, input, value);
  if (ticks) run(self, ticks);
}

static void send_bits(trial *self, unsigned bits, unsigned count) {
  for (unsigned i = 0; i < count; i++) {
    drive(self, LC747_SIN, bits >> i & 1, 0);
    drive(self, LC747_SCLK, 0, any_length(self, 3));
    drive(self, LC747_SCLK, 1, any_length(self, 3));
  }
}

// Makes the bits that empty the screen rare, and DSPON common.
static unsigned mostly_visible(trial *self, unsigned bytes) {
  static const char *const names[] = {"SYSRST", "RAMERS", "MUT", "VSPDCK", "VSPSLC", "DSPON"};
  for (size_t i = 0; i < COUNT_OF(names); i++) {
    const lc747_field *field = lc747_find_field(lc747_part_of(self->whole), names[i]);
    if (!field || field->command != (bytes & (field->command < 0xF0 ? 0xF0 : 0xFF))) continue;
    const unsigned bit = 1U << (field->shift + (field->flags & LC747_FIELD_FIRST_BYTE ? 0 : 8));
    if (below(self, 8)) bytes = i + 1 == COUNT_OF(names) ? bytes | bit : bytes & ~bit;
  }
  return bytes;
}

static void transfer(trial *self) {
  drive(self, LC747_CS_N, 0, below(self, 3));
  for (unsigned commands = any_length(self, 2); commands; commands--) {
    const unsigned bytes = below(self, 0x8000) | 0x80;
    send_bits(self, mostly_visible(self, bytes), 16);
    if ((bytes & 0xF0) != 0x90) continue;
    for (unsigned characters = below(self, 64); characters; characters--)
      send_bits(self, below(self, 256), 8);
  }
  if (below(self, 8) == 0) send_bits(self, below(self, 256), below(self, 8));
  drive(self, LC747_CS_N, 1, 1);
}

// A strap keeps its new value; a pin goes back.
static void disturb(trial *self) {
  const lc747_input input = (lc747_input)below(self, LC747_CPDT_OPEN_DRAIN + 1);
  const lc747_input_info *info = lc747_describe_input(lc747_part_of(self->whole), input);
  if (!info || (input == LC747_RST_N && below(self, 4))) return;
  drive(self, input, below(self, 8) ? below(self, info->most + 1U) : 0, any_length(self, 6));
  if (input < LC747_LC_STEP) drive(self, input, info->initial, below(self, 4));
}

static void play(trial *self, lc747_part part, uint32_t clock_hz, uint8_t camera_mode) {
  self->camera = new_chip(LC747_LC74775, clock_hz);
  self->whole = new_chip(part, clock_hz);
  self->pieces = new_chip(part, clock_hz);
  SEND(self->camera, camera_mode);
  while (lc747_ticks(self->whole) < (uint64_t)FIELDS_PER_RUN * clock_hz / 50) {
    transfer(self);
    disturb(self);
    run(self, any_length(self, 15));
  }
  lc747_free(self->camera);
  lc747_free(self->whole);
  lc747_free(self->pieces);
}

static void check_part(lc747_part part, uint32_t other_clock_hz) {
  static trial self;
  self.random = part;
  self.outputs_seen = self.levels_seen = 0;
  play(&self, part, LC747_CLOCK_DEFAULT_HZ, 0xD1);
  play(&self, part, other_clock_hz, 0xDD);

  // The traffic reached every level and the mixer's outputs, and drove no pin that the part lacks.
  const uint32_t reached = LC747_OUT_CHARACTER | LC747_OUT_BORDER | LC747_OUT_BLANK |
                           LC747_OUT_LOCKED | (part == LC747_LC74725 ? 0 : LC747_OUT_HALFTONE);
  assert_int_equal(self.outputs_seen & reached, reached);
  assert_int_equal(self.levels_seen, part == LC747_LC74760 ? 0x1FF : 0xFF);
  assert_int_equal(self.outputs_seen & ~lc747_describe_part(part)->outputs, 0);
}

TEST(the_lc74725_runs_the_same_in_any_pieces) {
  check_part(LC747_LC74725, LC747_CLOCK_MAX_HZ);
}

TEST(the_lc74760_runs_the_same_in_any_pieces) {
  check_part(LC747_LC74760, LC747_CLOCK_MIN_HZ);
}

TEST(the_lc74775_runs_the_same_in_any_pieces) {
  check_part(LC747_LC74775, 28636364);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_lc74725_runs_the_same_in_any_pieces),
      cmocka_unit_test(the_lc74760_runs_the_same_in_any_pieces),
      cmocka_unit_test(the_lc74775_runs_the_same_in_any_pieces),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
