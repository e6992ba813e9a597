// SPDX-License-Identifier: MIT
// The RTL engine with Verilator's coverage counters. Each run leaves a file of them in the folder
// $LC747_COUNTERS.
#include <unistd.h>

#include <string>

#include "Vbench.h"
#include "verilated_cov.h"
#include "verilated_save.h"

// Verilator cannot save a design that has counters.
static void operator<<(VerilatedSerialize &, Vbench &) {
  std::abort();
}
static void operator>>(VerilatedDeserialize &, Vbench &) {
  std::abort();
}

#define lc747_engine_plugin plain_engine_plugin
#include "sim/engine/verilator/engine.cpp"
#undef lc747_engine_plugin

namespace {

void write_and_close(engine *self) {
  static unsigned runs;
  if (const char *folder = std::getenv("LC747_COUNTERS")) {
    const std::string name = std::to_string(getpid()) + "-" + std::to_string(runs++) + ".dat";
    VerilatedCovContext *counters = rtl_of(self).context.coveragep();
    counters->forcePerInstance(true);
    counters->write((folder + ("/" + name)).c_str());
  }
  close_engine(self);
}

engine *open_counting(const uint16_t *font) {
  engine *opened = open_engine(font);
  opened->save = [](engine *, engine_state *) { return false; };
  opened->close = write_and_close;
  return opened;
}

}  // namespace

extern "C" __attribute__((visibility("default"))) const engine_plugin lc747_engine_plugin = {
    ENGINE_PLUGIN_ABI, ENGINE_PART, ENGINE_CLOCK_HZ, open_counting};
