// SPDX-License-Identifier: MIT
// The firmware: it reads the slicer if the chip has one, and shows a caption. It runs unchanged on
// pins and on TLM, and lists what it does as a script for `lc747 run`.
#ifndef FIRMWARE_HPP
#define FIRMWARE_HPP

#include <lc747.h>

#include <cstdio>
#include <stdexcept>
#include <string>
#include <vector>

using Bytes = std::vector<uint8_t>;

// What the firmware needs of its processor. Each call returns once its time has passed.
class Hardware {
 public:
  virtual ~Hardware() = default;
  virtual void serial_write(Bytes bytes) = 0;
  virtual bool i2c_transfer(Bytes &bytes, bool read) = 0;
  virtual bool caption_read(Bytes &pair) = 0;
  virtual void sleep(uint64_t ticks) = 0;
  // False if the output has not changed to that level in time.
  virtual bool wait_for_edge(lc747_output pin, bool rising, uint64_t most_ticks) = 0;
};

class Firmware {
 public:
  Firmware(Hardware &hardware, lc747_part part, std::FILE *script)
      : hardware_(hardware), part_(part), script_(script) {}

  void run(uint64_t last_ticks) {
    log(std::string("chip ") + lc747_describe_part(part_)->name);
    send({0xC4});  // erase
    sleep(500 * TICKS_PER_US);
    send({0xA0, 0x14, 0xB0, 0x28});  // position
    switch (part_) {
      case LC747_LC74725:
        send({0xD0, 0x08, 0xC0, 0x11});  // captions from both fields; display on, with a border
        await(LC747_OUT_LN21, "ln21", false);
        read_caption();
        break;
      case LC747_LC74760:
        send({0xC0, 0x21});  // display on, with a border
        break;
      case LC747_LC74775:
        send({0xDC, 0x00, 0xC0, 0x21});            // PAL; display on, with a border
        i2c({0xF5, 0x0C}, false);                  // slice WSS
        await(LC747_OUT_SEPOUT, "sepout", false);  // DAV
        i2c(Bytes(2), true);
        break;
    }
    print(0, "PLAY");
    await(LC747_OUT_CHARACTER, "character", true);
    print(1, "SYSTEMC");
    sleep(last_ticks);
  }

 private:
  static constexpr uint64_t TICKS_PER_US = LC747_CLOCK_DEFAULT_HZ / 1'000'000;

  void log(const std::string &statement, const Bytes &bytes = {}) {
    if (!script_) return;
    std::fputs(statement.c_str(), script_);
    for (const uint8_t byte : bytes) std::fprintf(script_, " %02X", byte);
    std::fputc('\n', script_);
  }

  void send(const Bytes &bytes) {
    log("send", bytes);
    hardware_.serial_write(bytes);
  }

  void sleep(uint64_t ticks) {
    log("wait " + std::to_string(ticks) + " ticks");
    hardware_.sleep(ticks);
  }

  void print(uint8_t row, const std::string &capitals) {
    Bytes bytes = {static_cast<uint8_t>(0x80 | row), 0x00, 0x90};
    for (const char letter : capitals)
      bytes.push_back(static_cast<uint8_t>(part_ == LC747_LC74725 ? letter & 0x3F : letter));
    send(bytes);
  }

  void await(lc747_output pin, const std::string &name, bool rising) {
    const std::string edge = (rising ? "rise " : "fall ") + name;
    log("wait " + edge + " within 100ms");
    if (!hardware_.wait_for_edge(pin, rising, 100'000 * TICKS_PER_US))
      throw std::runtime_error("the firmware waited in vain for: " + edge);
  }

  void i2c(Bytes bytes, bool read) {
    if (!hardware_.i2c_transfer(bytes, read)) throw std::runtime_error("no acknowledge on I2C");
    if (read) log("i2c read " + std::to_string(bytes.size()));
    log(read ? "expect read" : "i2c write", bytes);
  }

  void read_caption() {
    Bytes pair(2);
    if (!hardware_.caption_read(pair)) throw std::runtime_error("the caption read failed");
    log("eds read");
    log("expect read", pair);
  }

  Hardware &hardware_;
  lc747_part part_;
  std::FILE *script_;
};

#endif
