// SPDX-License-Identifier: MIT
#include <dlfcn.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/base/home.h"
#include "sim/base/memory.h"
#include "sim/engine/open.h"
#include "sim/engine/pins.h"

static const engine_plugin *load(const char *path, fault *why) {
  // Without a slash, dlopen() would search the system's libraries.
  char *local = memory_printf("%s%s", strchr(path, '/') ? "" : "./", path);
  void *library = dlopen(local, RTLD_NOW | RTLD_LOCAL);
  free(local);
  if (!library) {
    fault_set(why, STATUS_BAD_INPUT, path, 0, "cannot load the engine: %s", dlerror());
    return NULL;
  }
  const engine_plugin *plugin = dlsym(library, ENGINE_PLUGIN_SYMBOL);
  if (plugin && plugin->abi == ENGINE_PLUGIN_ABI) return plugin;
  fault_set(why, STATUS_BAD_INPUT, path, 0, "not an engine for this version of lc747");
  return NULL;
}

static const engine_plugin *load_own(const char *part, uint32_t clock_hz, fault *why) {
  char *name = memory_printf("%s-%" PRIu32 ".so", part, clock_hz);
  char *path = home_path(HOME_ENGINES, name);
  const engine_plugin *plugin = NULL;
  if (access(path, F_OK) == 0)
    plugin = load(path, why);
  else
    fault_set(why, STATUS_BAD_INPUT, NULL, 0,
              "the RTL of the %s has no build for %" PRIu32
              " Hz; use --engine model, or in the source tree run "
              "`make engine CHIP=%s CLOCK=%" PRIu32 "` and install again if you installed",
              part, clock_hz, part, clock_hz);
  free(path);
  free(name);
  return plugin;
}

engine *engine_of_rtl(const char *path, const lc747 *twin, const uint16_t *font, fault *why) {
  const lc747_part part = lc747_part_of(twin);
  const char *name = lc747_describe_part(part)->name;
  const uint32_t clock_hz = lc747_clock_hz(twin);
  const engine_plugin *plugin = path ? load(path, why) : load_own(name, clock_hz, why);
  if (!plugin) return NULL;
  if (plugin->part != part || plugin->clock_hz != clock_hz) {
    fault_set(why, STATUS_BAD_INPUT, path, 0,
              "this engine is the %s at %" PRIu32 " Hz, but the run is the %s at %" PRIu32 " Hz",
              lc747_describe_part(plugin->part)->name, plugin->clock_hz, name, clock_hz);
    return NULL;
  }
  engine *rtl = plugin->open(font);
  for (lc747_input input = 0; input < (lc747_input)INPUT_COUNT; input++)
    if (lc747_describe_input(part, input)) rtl->set(rtl, input, lc747_driven(twin, input));
  return rtl;
}
