// SPDX-License-Identifier: MIT
// Opens engines.
#ifndef SIM_ENGINE_OPEN_H
#define SIM_ENGINE_OPEN_H

#include "sim/base/fault.h"
#include "sim/engine/engine.h"

// The C model as an engine. The chip stays the caller's, and must outlive the engine.
engine *engine_of_model(lc747 *chip);

// The RTL of the same part and clock as `twin`, with the same inputs. `path` names a shared object;
// if it is NULL, the one that belongs to this program is used. `font` is as for engine_plugin.
engine *engine_of_rtl(const char *path, const lc747 *twin, const uint16_t *font, fault *why);

#endif
