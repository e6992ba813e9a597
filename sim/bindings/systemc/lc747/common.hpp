// SPDX-License-Identifier: MIT
// What the SystemC modules share. Names in lc747_sc::detail may change in any release.
#ifndef LC747_COMMON_HPP
#define LC747_COMMON_HPP

#include <lc747.h>

#include <cstdint>
#include <memory>
#include <new>
#include <string>
#include <systemc>

namespace lc747_sc {

// The length of a tick, rounded to the simulation's time resolution.
inline sc_core::sc_time tick_period(uint32_t clock_hz = LC747_CLOCK_DEFAULT_HZ) {
  return {1.0 / clock_hz, sc_core::SC_SEC};
}

namespace detail {

inline void error(const sc_core::sc_object &where, const char *type, const std::string &cause) {
  SC_REPORT_ERROR(type, (where.name() + (": " + cause)).c_str());
}

using chip_pointer = std::unique_ptr<lc747, void (*)(lc747 *)>;

// A platform may tell SystemC to carry on after an error, so there is a chip even then.
inline chip_pointer new_chip(const sc_core::sc_object &owner, lc747_part part, uint32_t clock_hz) {
  if (!lc747_describe_part(part)) {
    error(owner, "/lc747/part", "there is no part " + std::to_string(part));
    part = LC747_LC74775;
  }
  if (clock_hz < LC747_CLOCK_MIN_HZ || clock_hz > LC747_CLOCK_MAX_HZ) {
    error(owner, "/lc747/clock",
          "a clock of " + std::to_string(clock_hz) + " Hz is outside 24 to 60 MHz");
    clock_hz = LC747_CLOCK_DEFAULT_HZ;
  }
  chip_pointer chip(lc747_new(part, clock_hz), lc747_free);
  if (!chip) throw std::bad_alloc();
  return chip;
}

}  // namespace detail
}  // namespace lc747_sc

#endif
