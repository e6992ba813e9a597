// SPDX-License-Identifier: MIT
// Opens engines.
#ifndef SIM_ENGINE_OPEN_H
#define SIM_ENGINE_OPEN_H

#include "sim/base/fault.h"
#include "sim/engine/engine.h"

// The C model as an engine. The chip stays the caller's, and must outlive the engine.
engine *engine_of_model(lc747 *chip);

// The RTL of a part at a clock. `path` names a shared object; if it is NULL, the one that belongs
// to this program is used.
bool engine_plugin_load(engine_plugin *self, const char *path, lc747_part part, uint32_t clock_hz,
                        fault *why);
// An engine with the same inputs as `twin`. `font` and `seed` are as for engine_plugin. The seed
// must be 0, for a start from zeros, if the plugin has no open_random().
engine *engine_plugin_start(const engine_plugin *self, const lc747 *twin, const uint16_t *font,
                            uint32_t seed);
// Both, for the part and clock of `twin`, from zeros.
engine *engine_of_rtl(const char *path, const lc747 *twin, const uint16_t *font, fault *why);

#endif
