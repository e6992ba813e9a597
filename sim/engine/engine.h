// SPDX-License-Identifier: MIT
// An engine is anything that behaves as a chip, tick by tick: the C model, the Verilated RTL, a
// netlist or a user's own design. All but the model are shared objects, built by
// sim/engine/verilator/build-engine.sh.
#ifndef SIM_ENGINE_ENGINE_H
#define SIM_ENGINE_ENGINE_H

#include "c_model/lc747.h"

#ifdef __cplusplus
extern "C" {
#endif

// A saved state. Start with zeros; save() grows `bytes` with realloc(), and the owner frees it.
typedef struct {
  uint8_t *bytes;
  size_t size;
} engine_state;

typedef struct engine engine;
struct engine {
  // Drives an input from the next tick on. The caller has checked that the part has it.
  void (*set)(engine *self, lc747_input input, unsigned value);
  // As lc747_run_until(), but `block` has every array; only `cvcr` may be NULL.
  size_t (*run)(engine *self, const lc747_block *block, size_t ticks, uint32_t watch);
  // A state is valid only within one build. save() is false if memory is short.
  bool (*save)(engine *self, engine_state *state);
  void (*restore)(engine *self, const engine_state *state);
  void (*close)(engine *self);
  // The signals inside, with the inputs as last set, as VCD text that lasts until the next call.
  // The first call gives the declarations and every value, and each later one what has changed.
  // Its times mean nothing, and no restore() may follow. NULL in an engine that cannot show them.
  const char *(*look)(engine *self);
};

// What a core's VRAM and registers hold.
typedef struct {
  uint16_t cells[16][32];  // by row and column: the attributes, above the code
  // By whether a command comes over I2C, and by its first byte with the data bits 0: the low four
  // bits of that byte, above the seven of the second.
  uint16_t commands[2][256];
} engine_contents;

// The same as the last tick's edge left it, and the rest of the state by name.
typedef struct {
  const uint16_t *cells, *commands;  // laid out as in engine_contents
  const int32_t *values;             // by the index of engine_plugin.state_name()
} engine_reading;

// What a shared object exports under the name ENGINE_PLUGIN_SYMBOL.
typedef struct {
  uint32_t abi;  // ENGINE_PLUGIN_ABI
  lc747_part part;
  uint32_t clock_hz;
  // An engine just after power-on, whose inputs the caller sets before tick 0. `font` is as for
  // lc747_load_font(), or NULL for the built-in one.
  engine *(*open)(const uint16_t *font);

  // The rest is missing from a plugin of ENGINE_PLUGIN_FIRST_ABI, and may be NULL in any.

  // As open(), which starts from zeros. Here the seed, above 0, gives a value to each flip-flop and
  // word of RAM that the design does not initialise, and moves the pins while `por` is high.
  engine *(*open_random)(const uint16_t *font, uint32_t seed);
  // What the ticks so far have written, with the writes that are still on their way from the pins.
  // It does not change the engine. False if memory is short.
  bool (*inspect)(engine *self, engine_contents *contents);

  // These two came with version 4.

  // The lc747_item.name of each value, or "" for one that is not in use. NULL past the last.
  const char *(*state_name)(size_t index);
  // It does not change the engine. The arrays last until the engine is next used.
  engine_reading (*read_state)(engine *self);
} engine_plugin;

enum { ENGINE_PLUGIN_FIRST_ABI = 2, ENGINE_PLUGIN_ABI = 4 };
#define ENGINE_PLUGIN_SYMBOL "lc747_engine_plugin"

#ifdef __cplusplus
}
#endif

#endif
