// SPDX-License-Identifier: MIT
// The host's side of the serial, I2C and caption ports: turns transfers into pin changes, with the
// default timing of `lc747 run`. The shortcuts in lc747.h cannot serve, as they hold the video
// still.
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
    hold(LC747_SCLK, true, HOLD_NS);
    hold(LC747_CS_N, true, GAP_NS);
    selected_ = started_ = false;
  }

  // Bytes of a transfer that goes on: CS stays low.
  void send_part(const uint8_t *bytes, size_t count) {
    if (!selected_) hold(LC747_CS_N, false, SETUP_NS);
    selected_ = true;
    for (size_t i = 0; i < count; i++) {
      if (started_) hold(LC747_SCLK, true, WORD_NS);
      started_ = true;
      for (unsigned bit = 0; bit < 8; bit++) {
        drive(LC747_SIN, bytes[i] >> bit & 1U);
        hold(LC747_SCLK, false, PHASE_NS);
        hold(LC747_SCLK, true, PHASE_NS);
      }
    }
  }

  // One transfer with the LC74775 at 100 kHz, from START to STOP. False if it does not acknowledge.
  bool i2c_write(const uint8_t *bytes, size_t count) {
    bool acknowledged = i2c_begin(I2C_ADDRESS << 1);
    for (size_t i = 0; acknowledged && i < count; i++) acknowledged = i2c_put(bytes[i]);
    i2c_end();
    return acknowledged;
  }

  // Also false for a read of no bytes, which I2C cannot end.
  bool i2c_read(uint8_t *bytes, size_t count) {
    if (count == 0) return false;
    const bool acknowledged = i2c_begin(I2C_ADDRESS << 1 | 1);
    for (size_t i = 0; acknowledged && i < count; i++) {
      bytes[i] = i2c_byte(UINT8_MAX);
      i2c_clock(i + 1 == count);
    }
    i2c_end();
    return acknowledged;
  }

  // The LC74725's two caption bytes. False within a serial transfer, which has the use of SCLK.
  bool eds_read(uint8_t pair[2]) {
    if (selected_) return false;
    pair[0] = pair[1] = 0;
    hold(LC747_CS2_N, false, EDS_SETUP_NS);
    for (unsigned bit = 0; bit < 16; bit++) {
      hold(LC747_SCLK, false, EDS_PHASE_NS);
      const bool pulled_up = !sense(LC747_OUT_CPDT_OE);
      if (pulled_up || sense(LC747_OUT_CPDT)) pair[bit / 8] |= static_cast<uint8_t>(1U << bit % 8);
      hold(LC747_SCLK, true, EDS_PHASE_NS);
    }
    hold(LC747_SCLK, true, HOLD_NS);
    hold(LC747_CS2_N, true, HOLD_NS);
    return true;
  }

 protected:
  // Drives a pin from the next tick on. LC747_SDA is the master's side of the wire.
  virtual void drive(lc747_input pin, bool high) = 0;
  virtual void pass(uint64_t ticks) = 0;
  // An output in the last tick that has passed.
  virtual bool sense(lc747_output pin) = 0;

 private:
  static constexpr uint32_t SETUP_NS = 250, PHASE_NS = 275, WORD_NS = 1000, HOLD_NS = 2000,
                            GAP_NS = 1100, I2C_PHASE_NS = 5000, EDS_SETUP_NS = 10000,
                            EDS_PHASE_NS = 1000;
  static constexpr uint8_t I2C_ADDRESS = 0x3E;

  void hold(lc747_input pin, bool high, uint64_t ns) {
    drive(pin, high);
    pass((ns * clock_hz_ + 999'999'999) / 1'000'000'000);
  }

  void i2c_phase(bool scl, bool sda) {
    drive(LC747_SCL, scl);
    hold(LC747_SDA, sda, I2C_PHASE_NS);
  }

  // Returns the wire's level while SCL is high.
  bool i2c_clock(bool sda) {
    i2c_phase(false, sda);
    i2c_phase(true, sda);
    return sda && !sense(LC747_OUT_SDA_OE);
  }

  uint8_t i2c_byte(unsigned driven) {
    unsigned seen = 0;
    for (int bit = 7; bit >= 0; bit--) seen = seen << 1 | unsigned{i2c_clock(driven >> bit & 1U)};
    return static_cast<uint8_t>(seen);
  }

  bool i2c_put(unsigned byte) {
    i2c_byte(byte);
    return !i2c_clock(true);
  }

  bool i2c_begin(unsigned address_byte) {
    i2c_phase(true, true);
    i2c_phase(true, false);
    return i2c_put(address_byte);
  }

  void i2c_end() {
    i2c_clock(false);
    i2c_phase(true, true);
  }

  uint32_t clock_hz_;
  bool selected_ = false, started_ = false;  // CS is low; a byte has gone out since it fell
};

}  // namespace lc747_sc

#endif
