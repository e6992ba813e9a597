// SPDX-License-Identifier: MIT
#include "tb/verify/mutate/tool/kernel.h"

#include <stdlib.h>
#include <string.h>

#include "tb/command/regress/dice.h"

enum { WORDS = LANES / 64, TICKS_BETWEEN_LOOKS = 61 };

struct kernel {
  lanes alive;
  const circuit_layout *layout;
  lanes *states, *sinks;  // they change places in each tick
  lanes *inputs, *strayed;
  lanes *rams[MOST_RAMS];
  bool sda;           // as the rest of the bus drives it
  bool expecting;     // `expected` holds the last tick's outputs
  uint64_t expected;  // by circuit_layout.output_places
  unsigned until_look;
};

static lanes *new_lanes(size_t count) {
  lanes *made = aligned_alloc(sizeof(lanes), count * sizeof(lanes));
  if (!made) abort();
  return memset(made, 0, count * sizeof(lanes));
}

static inline lanes everywhere(uint64_t bit) {
  static const lanes zero;
  return zero - (bit & 1);
}

static inline bool in_lane(const lanes *of, size_t lane) {
  return (*of)[lane / 64] >> lane % 64 & 1;
}

static inline bool any(lanes of) {
  uint64_t all = 0;
  for (size_t word = 0; word < WORDS; word++) all |= of[word];
  return all;
}

static size_t ram_bits(const ram_layout *ram) {
  return (size_t)ram->read_data.width << ram->read_address.width;
}

static kernel *open_kernel(const circuit_layout *layout, size_t used) {
  kernel *self = (kernel *)new_lanes(sizeof *self / sizeof(lanes));
  self->layout = layout;
  self->states = new_lanes(layout->sinks);
  self->sinks = new_lanes(layout->sinks);
  self->inputs = new_lanes(layout->inputs);
  self->strayed = new_lanes(layout->states);
  for (size_t i = 0; i < layout->ram_count; i++)
    self->rams[i] = new_lanes(ram_bits(&layout->rams[i]));
  for (size_t lane = 0; lane < used; lane++) self->alive[lane / 64] |= 1ULL << lane % 64;
  return self;
}

static void close_kernel(kernel *self) {
  for (size_t i = 0; i < MOST_RAMS; i++) free(self->rams[i]);
  free(self->states);
  free(self->sinks);
  free(self->inputs);
  free(self->strayed);
  free(self);
}

static void single_out(kernel *self, uint32_t input, size_t lane) {
  self->inputs[input][lane / 64] = 1ULL << lane % 64;
}

static void power_up(kernel *self, uint64_t seed) {
  const circuit_layout *layout = self->layout;
  dice throws = {seed};
  for (size_t i = 0; i < layout->states; i++) self->states[i] = everywhere(dice_bits(&throws));
  for (size_t i = 0; i < layout->ram_count; i++) {
    const char *contents = layout->rams[i].contents;
    for (size_t bit = 0; bit < ram_bits(&layout->rams[i]); bit++)
      self->rams[i][bit] =
          everywhere(contents[bit] == 'x' ? dice_bits(&throws) : contents[bit] == '1');
  }
  self->expecting = false;
  self->expected = 0;
}

static inline void drive_bits(kernel *self, bits input, uint32_t value) {
  for (uint32_t i = 0; i < input.width; i++) self->inputs[input.first + i] = everywhere(value >> i);
}

static void drive(kernel *self, bits input, uint32_t value) {
  if (input.width && !memcmp(&input, &self->layout->sda, sizeof input)) self->sda = value & 1;
  drive_bits(self, input, value);
}

// Takes from `waiting` its first lane, and all that have the same address. Returns the address.
static inline size_t next_address(const lanes *sinks, bits address, lanes *waiting, lanes *taken) {
  size_t word = 0;
  while (!(*waiting)[word]) word++;
  const size_t lane = 64 * word + (size_t)__builtin_ctzll((*waiting)[word]);
  size_t value = 0;
  *taken = *waiting;
  for (uint32_t i = 0; i < address.width; i++) {
    const bool bit = in_lane(&sinks[address.first + i], lane);
    value |= (size_t)bit << i;
    *taken &= ~(sinks[address.first + i] ^ everywhere(bit));
  }
  *waiting &= ~*taken;
  return value;
}

static inline void clock_ram(const ram_layout *ram, lanes *cells, lanes *sinks, lanes alive) {
  const uint32_t width = ram->read_data.width;
  lanes taken;
  for (lanes waiting = sinks[ram->read_enable.first] & alive; any(waiting);) {
    const lanes *word = cells + width * next_address(sinks, ram->read_address, &waiting, &taken);
    lanes *data = sinks + ram->read_data.first;
    for (uint32_t i = 0; i < width; i++) data[i] ^= (data[i] ^ word[i]) & taken;
  }
  const lanes *enables = sinks + ram->write_enable.first;
  lanes waiting = {0};
  for (uint32_t i = 0; i < ram->write_enable.width; i++) waiting |= enables[i];
  for (waiting &= alive; any(waiting);) {
    lanes *word = cells + width * next_address(sinks, ram->write_address, &waiting, &taken);
    const lanes *data = sinks + ram->write_data.first;
    for (uint32_t i = 0; i < width; i++) word[i] ^= (word[i] ^ data[i]) & enables[i] & taken;
  }
}

static void tick(kernel *self) {
  const circuit_layout *layout = self->layout;
  lanes *sinks = self->sinks;
  kernel_gates(self->states, self->inputs, sinks);
  for (size_t i = 0; i < layout->ram_count; i++)
    clock_ram(&layout->rams[i], self->rams[i], sinks, self->alive);
  self->sinks = self->states;
  self->states = sinks;
}

// The outputs come from registers, so the gates give a tick's outputs in the tick after it.
static void check(kernel *self) {
  const circuit_layout *layout = self->layout;
  const lanes *outputs = self->states + layout->outputs.first;
  lanes wrong = {0};
  for (uint32_t i = 0; i < layout->outputs.width; i++)
    wrong |= outputs[i] ^ everywhere(self->expected >> layout->output_places[i]);
  self->alive &= ~wrong;
  if (self->until_look--) return;
  self->until_look = TICKS_BETWEEN_LOOKS - 1;
  for (uint32_t i = 0; i < layout->states; i++)
    self->strayed[i] |= self->states[i] ^ everywhere(self->states[i][0]);
}

static size_t run(kernel *self, const lc747_block *block, size_t ticks) {
  const circuit_layout *layout = self->layout;
  for (size_t i = 0; i < ticks; i++) {
    drive_bits(self, layout->cvin, block->cvin[i]);
    drive_bits(self, layout->synin, block->synin[i]);
    if (block->cvcr) drive_bits(self, layout->cvcr, block->cvcr[i]);
    // A living lane pulls SDA low just when the model does.
    drive_bits(self, layout->sda, self->sda && !(self->expected >> 10 & LC747_OUT_SDA_OE));
    tick(self);
    if (self->expecting) check(self);
    self->expecting = true;
    self->expected = block->cvout[i] | (uint64_t)block->outputs[i] << 10;
  }
  size_t living = 0;
  for (size_t word = 0; word < WORDS; word++)
    living += (size_t)__builtin_popcountll(self->alive[word]);
  return living;
}

static bool is_alive(const kernel *self, size_t lane) {
  return in_lane(&self->alive, lane);
}

static bool has_strayed(const kernel *self, size_t lane, uint32_t state) {
  return in_lane(&self->strayed[state], lane);
}

const kernel_functions KERNEL = {open_kernel, close_kernel, single_out, power_up,   drive,
                                 tick,        run,          is_alive,   has_strayed};
