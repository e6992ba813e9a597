// SPDX-License-Identifier: MIT
#include <dlfcn.h>
#include <inttypes.h>
#include <link.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/base/home.h"
#include "sim/base/memory.h"
#include "sim/engine/open.h"
#include "sim/engine/pins.h"

// The size that an ELF file's headers promise; 0 for any other file.
static uint64_t promised_size(FILE *file) {
  ElfW(Ehdr) head = {0};
  const size_t got = fread(&head, 1, sizeof head, file);
  if (memcmp(head.e_ident, ELFMAG, SELFMAG) != 0) return 0;
  if (got < sizeof head) return sizeof head;
  if (head.e_phentsize != sizeof(ElfW(Phdr))) return 0;
  uint64_t size = head.e_shoff + (uint64_t)head.e_shnum * head.e_shentsize;
  ElfW(Phdr) segment;
  if (fseeko(file, (off_t)head.e_phoff, SEEK_SET) != 0) return size;
  for (unsigned i = 0; i < head.e_phnum && fread(&segment, sizeof segment, 1, file); i++)
    if (segment.p_offset + segment.p_filesz > size) size = segment.p_offset + segment.p_filesz;
  return size;
}

// dlopen() maps what the headers promise, and dies of SIGBUS if the file ends before that.
static bool is_whole(const char *path, fault *why) {
  struct stat status;
  if (stat(path, &status) != 0) return true;
  if (!S_ISREG(status.st_mode))
    return fault_input(why, path, 0, "cannot load the engine: it must be a plain file");
  FILE *file = fopen(path, "rbe");
  if (!file) return true;
  const uint64_t promised = promised_size(file), size = (uint64_t)status.st_size;
  fclose(file);
  return size >= promised ||
         fault_input(why, path, 0,
                     "cannot load the engine: the file is cut short, at %" PRIu64 " of %" PRIu64
                     " bytes; build or copy it again",
                     size, promised);
}

static const engine_plugin *load(const char *path, fault *why) {
  if (!is_whole(path, why)) return NULL;
  // Without a slash, dlopen() would search the system's libraries.
  char *local = memory_printf("%s%s", strchr(path, '/') ? "" : "./", path);
  void *library = dlopen(local, RTLD_NOW | RTLD_LOCAL);
  free(local);
  if (!library) {
    fault_set(why, STATUS_BAD_INPUT, path, 0, "cannot load the engine: %s", dlerror());
    return NULL;
  }
  const engine_plugin *plugin = dlsym(library, ENGINE_PLUGIN_SYMBOL);
  if (plugin && plugin->abi >= ENGINE_PLUGIN_FIRST_ABI && plugin->abi <= ENGINE_PLUGIN_ABI)
    return plugin;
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

bool engine_plugin_load(engine_plugin *self, const char *path, lc747_part part, uint32_t clock_hz,
                        fault *why) {
  const char *name = lc747_describe_part(part)->name;
  const engine_plugin *plugin = path ? load(path, why) : load_own(name, clock_hz, why);
  if (!plugin) return false;
  *self = (engine_plugin){0};
  static const size_t sizes[] = {offsetof(engine_plugin, open_random),
                                 offsetof(engine_plugin, state_name), sizeof *self};
  memcpy(self, plugin, sizes[plugin->abi - ENGINE_PLUGIN_FIRST_ABI]);
  return (self->part == part && self->clock_hz == clock_hz) ||
         fault_input(why, path, 0,
                     "this engine is the %s at %" PRIu32 " Hz, but the run is the %s at %" PRIu32
                     " Hz",
                     lc747_describe_part(self->part)->name, self->clock_hz, name, clock_hz);
}

engine *engine_plugin_start(const engine_plugin *self, const lc747 *twin, const uint16_t *font,
                            uint32_t seed) {
  engine *rtl = seed ? self->open_random(font, seed) : self->open(font);
  for (lc747_input input = 0; input < (lc747_input)INPUT_COUNT; input++)
    if (lc747_describe_input(self->part, input)) rtl->set(rtl, input, lc747_driven(twin, input));
  return rtl;
}

engine *engine_of_rtl(const char *path, const lc747 *twin, const uint16_t *font, fault *why) {
  engine_plugin plugin;
  if (!engine_plugin_load(&plugin, path, lc747_part_of(twin), lc747_clock_hz(twin), why))
    return NULL;
  return engine_plugin_start(&plugin, twin, font, 0);
}
