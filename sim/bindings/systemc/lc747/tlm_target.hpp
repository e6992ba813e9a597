// SPDX-License-Identifier: MIT
// The C model as a loosely timed TLM-2.0 target. A transaction runs the model ahead through a whole
// transfer, and returns the time that this takes in its delay. The target never calls wait().
#ifndef LC747_TLM_TARGET_HPP
#define LC747_TLM_TARGET_HPP

#include <cstring>
#include <lc747/block_level.hpp>
#include <lc747/bus_master.hpp>
#include <tlm>

namespace lc747_sc {

// The target's map. A port takes all of a transaction's bytes at its one address, as a FIFO does.
// Words are 32 bits in the host's byte order.
namespace address {
inline constexpr uint64_t SERIAL = 0x000;       // write: a transfer, or the end of one
inline constexpr uint64_t SERIAL_PART = 0x004;  // write: bytes of a transfer that goes on
inline constexpr uint64_t I2C = 0x008;          // write or read: a transfer with the LC74775
inline constexpr uint64_t EDS = 0x00C;          // read 2 bytes: the LC74725's caption buffer
inline constexpr uint64_t OUTPUTS = 0x010;      // read a word: lc747_output bits
inline constexpr uint64_t CVOUT = 0x014;        // read a word
inline constexpr uint64_t INPUTS = 0x100;       // write or read a word, at input()
inline constexpr uint64_t CELLS = 0x400;        // debug read: code and attributes, row after row
inline constexpr uint64_t SIZE = 0x1000;        // what to give the target in a memory map

constexpr uint64_t input(lc747_input pin) {
  return INPUTS + 4 * static_cast<uint64_t>(pin);
}
}  // namespace address

template <unsigned BUSWIDTH = 32>
class tlm_target : public block_level, public tlm::tlm_fw_transport_if<> {
 public:
  tlm::tlm_target_socket<BUSWIDTH> socket{"socket"};

  tlm_target(const sc_core::sc_module_name &module_name, lc747_part part,
             uint32_t clock_hz = LC747_CLOCK_DEFAULT_HZ, size_t block_ticks = DEFAULT_BLOCK_TICKS)
      : block_level(module_name, part, clock_hz, block_ticks), master_(*this) {
    socket.bind(*this);
  }

  // A transaction that is refused takes no time and changes nothing.
  void b_transport(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay) override {
    tlm::tlm_response_status status = check(payload);
    if (status == tlm::TLM_OK_RESPONSE && payload.get_command() != tlm::TLM_IGNORE_COMMAND) {
      enter(delay);
      if (!perform(payload)) status = tlm::TLM_GENERIC_ERROR_RESPONSE;
      leave(delay);
    }
    payload.set_response_status(status);
  }

  // Completes each request at once.
  tlm::tlm_sync_enum nb_transport_fw(tlm::tlm_generic_payload &payload, tlm::tlm_phase &phase,
                                     sc_core::sc_time &delay) override {
    if (phase != tlm::BEGIN_REQ) return tlm::TLM_ACCEPTED;
    b_transport(payload, delay);
    return tlm::TLM_COMPLETED;
  }

  bool get_direct_mem_ptr(tlm::tlm_generic_payload & /*payload*/, tlm::tlm_dmi &dmi) override {
    dmi.init();  // no access, at any address
    return false;
  }

  // Reads words and cells as they are in the model's last tick, up to the first byte that is
  // neither. It runs no tick, and so cannot write or use the ports.
  unsigned transport_dbg(tlm::tlm_generic_payload &payload) override {
    unsigned done = 0;
    while (payload.is_read() && done < payload.get_data_length() &&
           peek(payload.get_address() + done, payload.get_data_ptr()[done]))
      done++;
    return done;
  }

 private:
  class master final : public bus_master {
   public:
    explicit master(tlm_target &owner) : bus_master(lc747_clock_hz(owner.chip())), owner_(owner) {}

   private:
    void drive(lc747_input pin, bool high) override { owner_.set(pin, high); }
    void pass(uint64_t ticks) override { owner_.run(ticks); }
    bool sense(lc747_output pin) override { return owner_.last_outputs() & pin; }
    tlm_target &owner_;
  };

  static constexpr unsigned WORD = sizeof(uint32_t), ANY_LENGTH = 0;
  struct location {
    bool readable, writable;
    unsigned length;
  };

  static lc747_input input_at(uint64_t at) {
    return static_cast<lc747_input>((at - address::INPUTS) / WORD);
  }

  // Null if the part has no input there.
  const lc747_input_info *describe_input(uint64_t at) const {
    const bool inside = at >= address::INPUTS && at <= address::input(LC747_CPDT_OPEN_DRAIN);
    return inside && at % WORD == 0 ? lc747_describe_input(lc747_part_of(chip()), input_at(at))
                                    : nullptr;
  }

  location locate(uint64_t at) const {
    const lc747_part part = lc747_part_of(chip());
    if (at == address::SERIAL || at == address::SERIAL_PART) return {false, true, ANY_LENGTH};
    if (at == address::I2C && part == LC747_LC74775) return {true, true, ANY_LENGTH};
    if (at == address::EDS && part == LC747_LC74725) return {true, false, 2};
    if (at == address::OUTPUTS || at == address::CVOUT) return {true, false, WORD};
    if (describe_input(at)) return {true, true, WORD};
    return {false, false, ANY_LENGTH};
  }

  tlm::tlm_response_status check(const tlm::tlm_generic_payload &payload) const {
    const location place = locate(payload.get_address());
    const unsigned length = payload.get_data_length();
    if (!place.readable && !place.writable) return tlm::TLM_ADDRESS_ERROR_RESPONSE;
    if (payload.get_command() == tlm::TLM_IGNORE_COMMAND) return tlm::TLM_OK_RESPONSE;
    if (payload.is_read() ? !place.readable : !place.writable)
      return tlm::TLM_COMMAND_ERROR_RESPONSE;
    if (payload.get_byte_enable_ptr()) return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;
    if (length == 0) return tlm::TLM_BURST_ERROR_RESPONSE;
    if (place.length != ANY_LENGTH &&
        (length != place.length || payload.get_streaming_width() < length))
      return tlm::TLM_BURST_ERROR_RESPONSE;
    if (!payload.get_data_ptr()) return tlm::TLM_GENERIC_ERROR_RESPONSE;
    const lc747_input_info *input = describe_input(payload.get_address());
    if (input && payload.is_write() && word_in(payload) > input->most)
      return tlm::TLM_GENERIC_ERROR_RESPONSE;
    return tlm::TLM_OK_RESPONSE;
  }

  static uint32_t word_in(const tlm::tlm_generic_payload &payload) {
    uint32_t word = 0;
    std::memcpy(&word, payload.get_data_ptr(), WORD);
    return word;
  }

  uint32_t word_at(uint64_t at) const {
    if (at == address::OUTPUTS) return last_outputs();
    return at == address::CVOUT ? lc747_cvout(chip()) : lc747_driven(chip(), input_at(at));
  }

  bool perform(const tlm::tlm_generic_payload &payload) {
    const uint64_t at = payload.get_address();
    uint8_t *const bytes = payload.get_data_ptr();
    const unsigned count = payload.get_data_length();
    switch (at) {
      case address::SERIAL:
        master_.send(bytes, count);
        return true;
      case address::SERIAL_PART:
        master_.send_part(bytes, count);
        return true;
      case address::I2C:
        return payload.is_read() ? master_.i2c_read(bytes, count) : master_.i2c_write(bytes, count);
      case address::EDS:
        return master_.eds_read(bytes);
      default:
        if (payload.is_write()) return set(input_at(at), word_in(payload));
        const uint32_t word = word_at(at);
        std::memcpy(bytes, &word, WORD);
        return true;
    }
  }

  bool peek(uint64_t at, uint8_t &byte) const {
    uint8_t bytes[WORD] = {};
    if (at >= address::CELLS && at < address::SIZE) {
      const unsigned columns = lc747_describe_part(lc747_part_of(chip()))->columns;
      const auto cell = static_cast<unsigned>(at - address::CELLS) / 2;
      if (!lc747_cell(chip(), cell / columns, cell % columns, &bytes[0], &bytes[1])) return false;
      byte = bytes[at % 2];
      return true;
    }
    const uint64_t aligned = at - at % WORD;
    if (locate(aligned).length != WORD) return false;
    const uint32_t word = word_at(aligned);
    std::memcpy(bytes, &word, WORD);
    byte = bytes[at % WORD];
    return true;
  }

  master master_;
};

}  // namespace lc747_sc

#endif
