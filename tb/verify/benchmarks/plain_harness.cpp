// SPDX-License-Identifier: MIT
// The usual Verilator harness, for a build with default flags: the clock is toggled, with an eval()
// after each edge. It plays 16-bit codes from standard input, sends the given bytes as a transfer,
// and prints how many ticks had a character dot.
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "Vlc74775.h"

int main(int argc, char **argv) {
  Vlc74775 core;
  const auto tick = [&core] {
    core.clk = 0;
    core.eval();
    core.clk = 1;
    core.eval();
  };
  core.cs_n = core.rst_n = core.mute_n = core.scl = core.sda = core.por = 1;
  core.lc_step = 16384;
  for (int i = 0; i < 512; i++) tick();
  core.por = core.cs_n = 0;
  for (int i = 8; i < 8 * argc; i++) {
    core.sin = std::strtoul(argv[i / 8], nullptr, 16) >> i % 8 & 1U;
    for (const bool level : {false, true}) {
      core.sclk = level;
      tick();
    }
  }
  core.cs_n = 1;

  std::vector<uint16_t> codes(8192);
  unsigned long dots = 0;
  while (const size_t count = std::fread(codes.data(), 2, codes.size(), stdin)) {
    for (size_t i = 0; i < count; i++) {
      core.cvin = core.synin = codes[i];
      tick();
      dots += core.character;
    }
  }
  std::printf("%lu\n", dots);
}
