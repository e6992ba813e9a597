// SPDX-License-Identifier: MIT
// The TLM target's protocol and timing, and what the modules refuse. test_systemc.sh runs it.
#include <tlm_utils/simple_initiator_socket.h>

#include <lc747/pin_level.hpp>
#include <lc747/tlm_target.hpp>
#include <utility>

#include "wiring.hpp"

namespace {

using namespace lc747_sc;
using namespace sc_core;
using namespace tlm;
using Bytes = std::vector<uint8_t>;

int failures = 0;
void check(bool holds, int line, const char *text) {
  if (!holds) std::printf("line %d failed: %s\n", line, text);
  failures += !holds;
}
#define CHECK(condition) check(condition, __LINE__, #condition)

// By the default timing at 27 MHz: set-up, 16 bits, a word gap, hold and gap.
constexpr uint64_t TWO_BYTES = 7 + 16 * (8 + 8) + 27 + 54 + 30;
constexpr uint64_t LINE = 1716;

sc_time ticks(uint64_t count) {
  return static_cast<double>(count) * tick_period();
}

Bytes word(uint32_t value) {
  Bytes bytes(sizeof value);
  std::memcpy(bytes.data(), &value, sizeof value);
  return bytes;
}

struct Request : tlm_generic_payload {
  Request(tlm_command command, uint64_t at, Bytes contents) : bytes(std::move(contents)) {
    set_command(command);
    set_address(at);
    set_data_ptr(bytes.data());
    set_data_length(static_cast<unsigned>(bytes.size()));
    set_streaming_width(get_data_length());
  }
  Bytes bytes;
};

// A target with an initiator, video that has only line sync, and a record of all that comes out.
struct Rig : sc_module, video_source_if, video_sink_if {
  using SC_CURRENT_USER_MODULE = Rig;
  Rig(const sc_module_name &module_name, lc747_part part, size_t block, bool video = true)
      : sc_module(module_name), osd("osd", part, LC747_CLOCK_DEFAULT_HZ, block), most(block) {
    socket.bind(osd.socket);
    if (video) osd.video_in.bind(*this);
    osd.video_out.bind(*this);
    dots.bind(osd.output(LC747_OUT_CHARACTER));
    SC_METHOD(note_edge);
    sensitive << dots;
    dont_initialize();
  }

  static uint16_t sample(uint64_t tick) { return tick % LINE < 127 ? 250 : 400 + tick % 300; }
  void fill(const video_input &block) override {
    CHECK(block.first_tick == filled && block.ticks <= most);
    CHECK(block.cvcr[block.ticks - 1] == lc747_driven(osd.chip(), LC747_CVCR));
    for (size_t i = 0; i < block.ticks; i++) block.cvin[i] = block.synin[i] = sample(filled++);
  }
  void take(const video_output &block) override {
    CHECK(block.first_tick == cvout.size() && block.ticks > 0 && block.ticks <= most);
    cvout.insert(cvout.end(), block.cvout, block.cvout + block.ticks);
    outputs.insert(outputs.end(), block.outputs, block.outputs + block.ticks);
  }
  void note_edge() { edges.push_back(sc_time_stamp()); }

  tlm_response_status go(Request &request) {
    socket->b_transport(request, delay);
    return request.get_response_status();
  }
  tlm_response_status go(tlm_command command, uint64_t at, const Bytes &bytes) {
    Request request(command, at, bytes);
    return go(request);
  }
  void write(uint64_t at, const Bytes &bytes) {
    CHECK(go(TLM_WRITE_COMMAND, at, bytes) == TLM_OK_RESPONSE);
  }
  Bytes read(uint64_t at, size_t count) {
    Request request(TLM_READ_COMMAND, at, Bytes(count, 0x55));
    CHECK(go(request) == TLM_OK_RESPONSE);
    return request.bytes;
  }
  Bytes debug(uint64_t at, size_t count, tlm_command command = TLM_READ_COMMAND) {
    Request request(command, at, Bytes(count));
    request.bytes.resize(socket->transport_dbg(request));
    return request.bytes;
  }
  uint64_t now() const { return lc747_ticks(osd.chip()); }

  tlm_target<64> osd;
  tlm_utils::simple_initiator_socket<Rig, 64> socket{"socket"};
  sc_in<bool> dots{"dots"};
  size_t most;
  sc_time delay;
  uint64_t filled = 0;
  std::vector<uint16_t> cvout;
  std::vector<uint32_t> outputs;
  std::vector<sc_time> edges;
};

void test_refusals(Rig &rig) {
  const uint64_t reset = address::input(LC747_RST_N);
  const auto R = TLM_READ_COMMAND, W = TLM_WRITE_COMMAND;
  rig.delay = ticks(5);
  for (const uint64_t at : {address::EDS, address::SERIAL + 1, address::CELLS, reset + 1,
                            address::input(LC747_SECAM), address::INPUTS + 0xFC, ~uint64_t{0}})
    CHECK(rig.go(R, at, word(0)) == TLM_ADDRESS_ERROR_RESPONSE);
  CHECK(rig.go(R, address::SERIAL, {0}) == TLM_COMMAND_ERROR_RESPONSE);
  CHECK(rig.go(W, address::OUTPUTS, word(0)) == TLM_COMMAND_ERROR_RESPONSE);
  CHECK(rig.go(R, address::OUTPUTS, {0}) == TLM_BURST_ERROR_RESPONSE);
  CHECK(rig.go(R, address::I2C, {}) == TLM_BURST_ERROR_RESPONSE);
  CHECK(rig.go(W, reset, word(2)) == TLM_GENERIC_ERROR_RESPONSE);
  CHECK(rig.go(TLM_IGNORE_COMMAND, address::SERIAL, {0xA0}) == TLM_OK_RESPONSE);
  Request request(W, reset, word(0));
  request.set_streaming_width(2);
  CHECK(rig.go(request) == TLM_BURST_ERROR_RESPONSE);
  uint8_t enable = TLM_BYTE_ENABLED;
  request.set_byte_enable_ptr(&enable);
  CHECK(rig.go(request) == TLM_BYTE_ENABLE_ERROR_RESPONSE);
  tlm_dmi dmi;
  dmi.allow_read();
  CHECK(!rig.socket->get_direct_mem_ptr(request, dmi) && dmi.is_none_allowed());
  CHECK(rig.delay == ticks(5) && rig.now() == 0);
}

void test_time(Rig &rig) {
  rig.delay = ticks(100) + sc_time(1, SC_PS);  // the transfer starts with the next whole tick
  rig.write(address::SERIAL, {0xA0, 21});
  CHECK(rig.delay == ticks(101 + TWO_BYTES) && sc_time_stamp() == SC_ZERO_TIME);
  CHECK(lc747_register(rig.osd.chip(), "VP") == 21);

  Request request(TLM_WRITE_COMMAND, address::SERIAL, {0xB0, 33});
  tlm_phase phase = BEGIN_REQ;
  rig.delay = SC_ZERO_TIME;  // an initiator that is behind waits its turn
  CHECK(rig.socket->nb_transport_fw(request, phase, rig.delay) == TLM_COMPLETED);
  CHECK(request.is_response_ok() && lc747_register(rig.osd.chip(), "HP") == 33);
  CHECK(rig.delay == ticks(101 + 2 * TWO_BYTES));

  CHECK(!rig.osd.run_until(LC747_OUT_SDA_OE, ticks(5000), rig.delay));
  CHECK(rig.delay == ticks(5101 + 2 * TWO_BYTES));
}

void test_i2c_and_pins(Rig &rig) {
  const uint64_t reset = address::input(LC747_RST_N);
  rig.write(address::I2C, {0xF5, 12});
  CHECK(lc747_register(rig.osd.chip(), "VPM") == 12);
  CHECK(rig.read(address::I2C, 2) == Bytes(2, 0xFF));  // no data
  rig.write(reset, word(0));
  CHECK(rig.read(reset, 4) == word(0));
  CHECK(rig.go(TLM_WRITE_COMMAND, address::I2C, {0xF5, 1}) == TLM_GENERIC_ERROR_RESPONSE);
  rig.write(reset, word(1));

  rig.write(address::input(LC747_CVIN), word(777));  // no source is bound
  rig.delay += ticks(LC747_VIDEO_DELAY);
  CHECK(rig.read(address::CVOUT, 4) == word(0));
  rig.delay += ticks(1);
  CHECK(rig.read(address::CVOUT, 4) == word(777));
  const Bytes last = rig.read(address::OUTPUTS, 4);
  rig.osd.catch_up();
  CHECK(last == word(rig.outputs.back()) && rig.outputs.back() & LC747_OUT_SEPOUT);  // DAV is idle
}

void test_debug(Rig &rig) {
  rig.write(address::SERIAL, {0x8B, 22, 0x90, 'A', 0x80 | 'B'});
  const uint64_t before = rig.now(), cell = address::CELLS + uint64_t{2} * (11 * 24 + 22);
  CHECK(rig.debug(cell, 9) == Bytes({'A', 0, 'B', LC747_AT}));
  CHECK(rig.debug(cell + 3, 1) == Bytes({LC747_AT}));
  CHECK(rig.debug(address::input(LC747_CVIN), 4) == word(777));
  CHECK(rig.debug(address::OUTPUTS, 99).size() == 8);
  CHECK(rig.debug(address::I2C, 1).empty() && rig.debug(~uint64_t{0}, 2).empty());
  CHECK(rig.debug(cell, 1, TLM_WRITE_COMMAND).empty());
  CHECK(rig.now() == before);
}

void test_captions(Rig &rig) {
  CHECK(rig.read(address::EDS, 2) == Bytes(2, 0));  // no new pair
  CHECK(rig.go(TLM_READ_COMMAND, address::EDS, Bytes(3)) == TLM_BURST_ERROR_RESPONSE);
  CHECK(rig.go(TLM_READ_COMMAND, address::I2C, Bytes(1)) == TLM_ADDRESS_ERROR_RESPONSE);
  rig.write(address::SERIAL_PART, {0xA0});
  CHECK(rig.go(TLM_READ_COMMAND, address::EDS, Bytes(2)) == TLM_GENERIC_ERROR_RESPONSE);
}

// The same bytes at the same times: far ahead in whole transfers, or in step and a byte at a time.
constexpr uint64_t SHOW_TICKS = 60 * LINE;
void show(Rig &rig, bool ahead) {
  for (const Bytes &bytes : {Bytes{0x80, 0, 0x90, 'H', 'I'}, Bytes{0xD1, 0, 0xB0, 40, 0xC0, 1}}) {
    rig.delay += ticks(3001);
    if (ahead) rig.write(address::SERIAL, bytes);
    for (size_t i = 0; !ahead && i < bytes.size(); i++) {
      wait(std::exchange(rig.delay, SC_ZERO_TIME));
      rig.write(i + 1 < bytes.size() ? address::SERIAL_PART : address::SERIAL, {bytes[i]});
    }
  }
  if (ahead) CHECK(!rig.osd.run_until(0, ticks(SHOW_TICKS - rig.now()), rig.delay));
}

void check_show(const Rig &rig, const Rig &first, uint64_t most_late) {
  CHECK(rig.cvout.size() == SHOW_TICKS && rig.cvout == first.cvout && rig.outputs == first.outputs);
  for (uint64_t tick = 0; tick < 3000; tick++)
    CHECK(rig.cvout[tick + LC747_VIDEO_DELAY] == Rig::sample(tick));
  size_t count = 0;
  for (uint64_t tick = 1; tick < rig.outputs.size(); tick++) {
    if (!((rig.outputs[tick] ^ rig.outputs[tick - 1]) & LC747_OUT_CHARACTER)) continue;
    const sc_time when = rig.edges.at(count++);
    CHECK(when >= ticks(tick + 1) && when <= ticks(tick + 1 + most_late));
  }
  CHECK(count > 20 && count == rig.edges.size());
}

struct Top : sc_module {
  using SC_CURRENT_USER_MODULE = Top;
  explicit Top(const sc_module_name &module_name) : sc_module(module_name) {
    CHECK(ahead.osd.load_font(font.data(), font.size()) && !ahead.osd.load_font(font.data(), 1));
    for (Rig *rig : {&single, &late}) CHECK(rig->osd.load_font(font.data(), font.size()));
    pins.clk.bind(clk);
    each_port<LC747_LC74760>(pins,
                             [&](const char *name, auto &port) { wire(name, port, in, out); });
    SC_THREAD(protocol);
    SC_THREAD(in_step);
    SC_THREAD(lagging);
  }

  void protocol() {
    test_refusals(plain);
    test_time(plain);
    test_i2c_and_pins(plain);
    test_debug(plain);
    test_captions(captions);
    show(ahead, true);
    in["por"].write(1);
    wait(100.0 * clk.period());
    in["por"].write(0);
    wait(ticks(SHOW_TICKS) - sc_time_stamp());
    sc_stop();
  }
  void in_step() { show(single, false); }
  void lagging() { show(late, false); }

  Rig plain{"plain", LC747_LC74775, 500, false}, captions{"captions", LC747_LC74725, 500};
  Rig ahead{"ahead", LC747_LC74775, 777}, single{"single", LC747_LC74775, 1},
      late{"late", LC747_LC74775, 5000};
  std::vector<uint16_t> font = std::vector<uint16_t>(size_t{128} * 18, 0xCCC);
  sc_clock clk{"clk", tick_period(48'000'000)};
  lc74760 pins{"pins", 48'000'000};
  Nets in{"in"}, out{"out"};
};

// With errors set not to throw, each module reports its own and stays usable.
void test_bad_arguments() {
  const sc_actions before = sc_report_handler::set_actions(SC_ERROR, SC_DO_NOTHING);
  const lc74775 slow("slow", 23'999'999);
  const tlm_target<> fast("fast", LC747_LC74725, 60'000'001);
  tlm_target<> empty("empty", LC747_LC74760, LC747_CLOCK_DEFAULT_HZ, 0);
  empty.output(LC747_OUT_LN21);
  empty.output(LC747_OUT_LEVEL);
  CHECK(&empty.output(LC747_OUT_KEY) == &empty.output(LC747_OUT_KEY));
  CHECK(sc_report_handler::get_count("/lc747/clock") == 2);
  CHECK(sc_report_handler::get_count("/lc747/block") == 1);
  CHECK(sc_report_handler::get_count("/lc747/output") == 2);
  CHECK(lc747_clock_hz(slow.chip()) == LC747_CLOCK_DEFAULT_HZ);
  sc_report_handler::set_actions(SC_ERROR, before);
}

void test_simulation() {
  Top top("top");
  sc_start();
  check_show(top.ahead, top.ahead, 0);
  check_show(top.single, top.ahead, 0);
  check_show(top.late, top.ahead, 5000);
  CHECK(lc747_glyph_line(top.late.osd.chip(), 'H', 0) == 0xCCC);
  CHECK(lc747_clock_hz(top.pins.chip()) == 48'000'000);
  CHECK(sc_report_handler::get_count("/lc747/por") == 1);
}

}  // namespace

// A process can elaborate only once, so an argument chooses the other test.
int sc_main(int argc, char * /*argv*/[]) {
  argc > 1 ? test_bad_arguments() : test_simulation();
  return failures > 0;
}
