// SPDX-License-Identifier: MIT
// The simulator that runs many mutants at once: each signal is a vector, with one bit, or *lane*,
// for each copy of the core. Lane 0 has no mutation. kernel.c is compiled at run time, together
// with the netlist's gates, for the number of lanes and the processor at hand.
#ifndef TB_VERIFY_MUTATE_TOOL_KERNEL_H
#define TB_VERIFY_MUTATE_TOOL_KERNEL_H

#include "c_model/lc747.h"

enum { MOST_LANES = 512, MOST_RAMS = 16, OUTPUT_BITS = 10 + 32 };

// Neighbouring states, inputs or sinks, from bit 0 up.
typedef struct {
  uint32_t first, width;
} bits;

// One read port with a register, and one write port or none.
typedef struct {
  bits read_data;                                // states
  bits read_enable, read_address;                // sinks
  bits write_enable, write_address, write_data;  // sinks; each data bit has its own enable
  uint32_t words;                                // a write beyond them does nothing
  char *contents;  // 0, 1 or x for each bit of each word, from bit 0 of word 0
} ram_layout;

// The gates read the states and the inputs, and give the *sinks*. The first sinks are the next
// states.
typedef struct {
  uint32_t states, inputs, sinks;
  ram_layout rams[MOST_RAMS];
  uint32_t ram_count;
  bits outputs;                        // sinks
  uint8_t output_places[OUTPUT_BITS];  // of each: a bit of cvout, or 10 + a bit of `outputs`
  bits cvin, synin, cvcr, sda;         // inputs
} circuit_layout;

typedef struct kernel kernel;

typedef struct {
  // The lanes from 0 to `used` - 1 are alive.
  kernel *(*open)(const circuit_layout *layout, size_t used);
  void (*close)(kernel *self);
  // Makes an input high in one lane alone.
  void (*single_out)(kernel *self, uint32_t input, size_t lane);
  // Gives every register and every undefined word of RAM a random value, the same in all lanes.
  void (*power_up)(kernel *self, uint64_t seed);
  void (*drive)(kernel *self, bits input, uint32_t value);
  // One tick that is not checked.
  void (*tick)(kernel *self);
  // A lane dies when its outputs differ from the block's. Returns how many live.
  size_t (*run)(kernel *self, const lc747_block *block, size_t ticks);
  bool (*is_alive)(const kernel *self, size_t lane);
  // Whether a state has been seen to differ from lane 0's. Only some ticks are looked at.
  bool (*has_strayed)(const kernel *self, size_t lane, uint32_t state);
} kernel_functions;

extern const kernel_functions KERNEL;

#ifndef LANES
#define LANES 128
#endif
typedef uint64_t lanes __attribute__((vector_size(LANES / 8)));
// The generated gates.
void kernel_gates(const lanes *restrict states, const lanes *restrict inputs,
                  lanes *restrict sinks);

#endif
