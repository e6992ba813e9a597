// SPDX-License-Identifier: MIT
// The bus master of lc747.h as a base class, with the default timing of `lc747 run`. The shortcuts
// in lc747.h cannot serve, as they hold the video still.
#ifndef LC747_BUS_MASTER_HPP
#define LC747_BUS_MASTER_HPP

#include <lc747.h>

#include <cstddef>
#include <cstdint>

namespace lc747_sc {

// Derive from it, and say how a pin is driven, how time passes and how an output is read.
class bus_master {
 public:
  explicit bus_master(uint32_t clock_hz = LC747_CLOCK_DEFAULT_HZ) : clock_hz_(clock_hz) {}
  virtual ~bus_master() = default;

  // One transfer on the serial port, or the end of one that send_part() began.
  void send(const uint8_t *bytes, size_t count) {
    send_part(bytes, count);
    const lc747_master master = master_callbacks();
    lc747_master_send(&master, nullptr, 0, so_far_);
    so_far_ = 0;
  }

  // Bytes of a transfer that goes on: CS stays low.
  void send_part(const uint8_t *bytes, size_t count) {
    const lc747_master master = master_callbacks();
    const unsigned before = so_far_;
    so_far_ |= LC747_SEND_SELECTED | (count ? LC747_SEND_AFTER_BYTE : 0);
    lc747_master_send(&master, bytes, 8 * count, before | LC747_SEND_MORE);
  }

  // One transfer with the LC74775 at 100 kHz, from START to STOP. False if it does not acknowledge.
  bool i2c_write(const uint8_t *bytes, size_t count) {
    const lc747_master master = master_callbacks();
    return lc747_master_i2c_write(&master, bytes, count);
  }

  // Also false for a read of no bytes, which I2C cannot end.
  bool i2c_read(uint8_t *bytes, size_t count) {
    const lc747_master master = master_callbacks();
    return lc747_master_i2c_read(&master, bytes, count);
  }

  // The LC74725's two caption bytes. False within a serial transfer, which has the use of SCLK.
  bool eds_read(uint8_t pair[2]) {
    if (so_far_) return false;
    const lc747_master master = master_callbacks();
    lc747_master_eds_read(&master, pair, true);
    return true;
  }

 protected:
  // Drives a pin from the next tick on. LC747_SDA is the master's side of the wire.
  virtual void drive(lc747_input pin, bool high) = 0;
  virtual void pass(uint64_t ticks) = 0;
  // An output in the last tick that has passed.
  virtual bool sense(lc747_output pin) = 0;

 private:
  static bus_master &master_of(void *self) { return *static_cast<bus_master *>(self); }

  lc747_master master_callbacks() {
    return {this, [](void *self, lc747_input pin, bool high) { master_of(self).drive(pin, high); },
            [](void *self, lc747_pause pause) {
              const uint64_t ns = lc747_pause_ns(pause);
              master_of(self).pass((ns * master_of(self).clock_hz_ + 999'999'999) / 1'000'000'000);
            },
            [](void *self, lc747_output pin) { return master_of(self).sense(pin); }};
  }

  uint32_t clock_hz_;
  unsigned so_far_ = 0;  // the lc747_send_flags of a transfer that goes on
};

}  // namespace lc747_sc

#endif
