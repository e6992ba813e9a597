// SPDX-License-Identifier: MIT
#include "tb/command/send/rom.h"

#include "sim/base/out_file.h"

enum { LONGEST_PAUSE = 15 };

static bool store(demo_rom *self, uint8_t code, fault *why) {
  if (self->count == ROM_MOST_CODES)
    return fault_input(why, NULL, 0,
                       "the demo ROM is full: it holds %d codes, and a byte for the chip takes 16",
                       ROM_MOST_CODES);
  self->codes[self->count++] = code;
  return true;
}

static bool store_pauses(demo_rom *self, unsigned shortest, fault *why) {
  for (unsigned n = LONGEST_PAUSE + 1; n-- > shortest;)
    for (; self->idle_slots >> n; self->idle_slots -= UINT64_C(1) << n)
      if (!store(self, (uint8_t)(CODE_PAUSE | n), why)) return false;
  return true;
}

static bool put(void *context, uint8_t code, fault *why) {
  demo_rom *self = context;
  if (code != CODE_IDLE) return store_pauses(self, 0, why) && store(self, code, why);
  self->idle_slots++;
  return store_pauses(self, LONGEST_PAUSE, why);
}

code_sink rom_sink(demo_rom *self) {
  return (code_sink){self, put};
}

bool rom_write(const demo_rom *self, const char *path, fault *why) {
  out_file file;
  if (!out_file_open(&file, path, why)) return false;
  for (size_t i = 0; i < self->count; i++) fprintf(file.stream, "%02X\n", self->codes[i]);
  return out_file_commit(&file, why);
}
