// SPDX-License-Identifier: MIT
// The firmware's hardware as a TLM-2.0 initiator. It is temporally decoupled: it keeps a local time
// ahead of the simulation's, and yields only once in each quantum.
#ifndef PROCESSOR_HPP
#define PROCESSOR_HPP

#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/tlm_quantumkeeper.h>

#include <lc747/tlm_target.hpp>

#include "firmware.hpp"

// Make it inside a module. The functions are for a thread.
class Processor : public Hardware {
 public:
  explicit Processor(lc747_sc::tlm_target<> &osd) : osd_(osd) {
    socket_.bind(osd.socket);
    keeper_.reset();
  }

  void serial_write(Bytes bytes) override {
    if (!access(lc747_sc::address::SERIAL, false, bytes.data(), bytes.size()))
      throw std::runtime_error("the serial port refused a transfer");
  }
  bool i2c_transfer(Bytes &bytes, bool read) override {
    return access(lc747_sc::address::I2C, read, bytes.data(), bytes.size());
  }
  bool caption_read(Bytes &pair) override {
    return access(lc747_sc::address::EDS, true, pair.data(), pair.size());
  }
  void sleep(uint64_t ticks) override { move_to(keeper_.get_local_time() + time_of(ticks)); }

  bool wait_for_edge(lc747_output pin, bool rising, uint64_t most_ticks) override {
    sc_core::sc_time local = keeper_.get_local_time();
    const sc_core::sc_time end = local + time_of(most_ticks);
    bool seen = false;
    while (!seen && osd_.run_until(pin, end - local, local))
      seen = (lc747_get(osd_.chip(), pin) != 0) == rising;
    move_to(local);
    return seen;
  }

  void synchronise() { keeper_.sync(); }

 private:
  sc_core::sc_time time_of(uint64_t ticks) const {
    return static_cast<double>(ticks) * osd_.period();
  }

  void move_to(const sc_core::sc_time &local) {
    keeper_.set(local);
    if (keeper_.need_sync()) keeper_.sync();
  }

  bool access(uint64_t address, bool read, uint8_t *bytes, size_t count) {
    tlm::tlm_generic_payload payload;
    payload.set_command(read ? tlm::TLM_READ_COMMAND : tlm::TLM_WRITE_COMMAND);
    payload.set_address(address);
    payload.set_data_ptr(bytes);
    payload.set_data_length(static_cast<unsigned>(count));
    payload.set_streaming_width(static_cast<unsigned>(count));
    sc_core::sc_time local = keeper_.get_local_time();
    socket_->b_transport(payload, local);
    move_to(local);
    return payload.is_response_ok();
  }

  lc747_sc::tlm_target<> &osd_;
  tlm_utils::simple_initiator_socket<Processor> socket_{"socket"};
  tlm_utils::tlm_quantumkeeper keeper_;
};

#endif
