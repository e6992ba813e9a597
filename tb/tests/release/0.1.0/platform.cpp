// SPDX-License-Identifier: MIT
// A platform for release 0.1.0's SystemC headers. SystemC refuses to start with a port unbound, so
// a new port on one of these modules stops it.
#include <tlm_utils/simple_initiator_socket.h>

#include <lc747/bus_master.hpp>
#include <lc747/pin_level.hpp>
#include <lc747/tlm_target.hpp>
#include <list>

using namespace sc_core;
namespace address = lc747_sc::address;

static_assert(lc747_sc::POR_TICKS == 512 && lc747_sc::DEFAULT_BLOCK_TICKS == 2048);
static_assert(address::SERIAL == 0 && address::SERIAL_PART == 4 && address::I2C == 8 &&
              address::EDS == 12 && address::OUTPUTS == 16 && address::CVOUT == 20 &&
              address::INPUTS == 0x100 && address::input(LC747_RST_N) == 0x10C &&
              address::CELLS == 0x400 && address::SIZE == 0x1000);

static const uint8_t TEXT[] = {0x80, 0x00, 0x90, 0x21};

// Three pin-level chips on one serial bus.
class pin_board : public sc_module, lc747_sc::bus_master {
 public:
  lc747_sc::lc74725 a{"a"};
  lc747_sc::lc74760 b{"b", 27000000};
  lc747_sc::lc74775 c{"c"};
  bool acknowledged = true;

  SC_HAS_PROCESS(pin_board);
  explicit pin_board(const sc_module_name &name) : sc_module(name), bus_master(27000000) {
    common(a), common(b), common(c);
    a.cs1_n(pins_[LC747_CS_N]), b.cs_n(pins_[LC747_CS_N]), c.cs_n(pins_[LC747_CS_N]);
    tie(true, a.cs2_n, c.mute_n, c.scl, c.sda);
    tie(false, a.sepin, a.sync_level, a.cpdt_open_drain, b.secam, b.lines625, b.pal, b.fsc443,
        b.hsync_active_low, b.vsync_active_low, c.blue2);
    tie(false, a.sepout, a.syncjdg, a.ln21, a.cpdt, a.cpdt_oe, b.hsyncout, b.vsyncout, b.syncdet,
        b.secam_out, b.lines625_out, b.pal_out, b.fsc443_out, b.mode_oe, c.sda_oe, c.sepout,
        c.syncjdg, c.cpout, c.cpout_oe);
    tie_words(a.lc_step, b.cvcr, c.cvcr, c.lc_step, c.sync_level, c.chablk);
    SC_THREAD(host);
  }

 private:
  template <class... PORTS>
  void tie(bool level, PORTS &...ports) {
    (ports(bits_.emplace_back(sc_gen_unique_name("bit"), level)), ...);
  }
  template <class... PORTS>
  void tie_words(PORTS &...ports) {
    (ports(words_.emplace_back()), ...);
  }
  void common(lc747_sc::pin_level &chip) {
    chip.clk(clk_), chip.por(por_), chip.sclk(pins_[LC747_SCLK]), chip.sin(pins_[LC747_SIN]);
    tie(true, chip.rst_n);
    tie(false, chip.font_we, chip.character, chip.border, chip.blank, chip.key, chip.halftone,
        chip.locked);
    tie_words(chip.cvin, chip.synin, chip.font_addr, chip.font_data, chip.cvout, chip.level);
  }

  void drive(lc747_input pin, bool high) override { pins_[pin] = high; }
  void pass(uint64_t ticks) override { wait(clk_.period() * static_cast<double>(ticks)); }
  bool sense(lc747_output /*pin*/) override { return false; }

  void host() {
    por_ = pins_[LC747_CS_N] = pins_[LC747_SCLK] = true;
    pass(lc747_sc::POR_TICKS + 2);
    por_ = false;
    pass(2);
    send_part(TEXT, 2);
    send(TEXT + 2, 2);
    uint8_t bytes[2];
    acknowledged = i2c_write(TEXT, 1) || i2c_read(bytes, 1) || !eds_read(bytes);
  }

  sc_clock clk_{"clk", lc747_sc::tick_period()};
  sc_signal<bool> por_, pins_[LC747_CPDT_OPEN_DRAIN + 1];
  std::list<sc_signal<bool>> bits_;
  std::list<sc_signal<uint32_t>> words_;
};

class tlm_board : public sc_module, lc747_sc::video_source_if, lc747_sc::video_sink_if {
 public:
  lc747_sc::tlm_target<32> osd{"osd", LC747_LC74775, 27000000, 100};
  uint64_t ticks_taken = 0;
  uint16_t last_cvout = 0;
  bool answered = false;

  SC_HAS_PROCESS(tlm_board);
  explicit tlm_board(const sc_module_name &name) : sc_module(name) {
    socket_.bind(osd.socket);
    interrupt_.bind(osd.output(LC747_OUT_SEPOUT));
    osd.video_in.bind(*static_cast<video_source_if *>(this));
    osd.video_out.bind(*static_cast<video_sink_if *>(this));
    sc_assert(osd.set(LC747_BLUE2, 1) && !osd.load_font(nullptr, 0));
    SC_THREAD(host);
  }

 private:
  void fill(const lc747_sc::video_input &block) override {
    for (size_t i = 0; i < block.ticks; i++) block.cvin[i] = block.synin[i] = block.cvcr[i] = 400;
  }
  void take(const lc747_sc::video_output &block) override {
    sc_assert(block.first_tick == ticks_taken && block.outputs);
    ticks_taken += block.ticks;
    last_cvout = block.cvout[block.ticks - 1];
  }

  void host() {
    tlm::tlm_generic_payload payload;
    sc_time delay;
    payload.set_write();
    payload.set_address(address::SERIAL);
    payload.set_data_ptr(const_cast<uint8_t *>(TEXT));
    payload.set_data_length(sizeof TEXT);
    payload.set_streaming_width(sizeof TEXT);
    socket_->b_transport(payload, delay);
    answered = payload.is_response_ok() && !osd.run_until(LC747_OUT_CHARACTER, osd.period(), delay);
  }

  tlm_utils::simple_initiator_socket<tlm_board> socket_{"socket"};
  sc_in<bool> interrupt_;
};

int sc_main(int /*argc*/, char ** /*argv*/) {
  pin_board pins("pins");
  tlm_board fast("fast");
  sc_start(1, SC_MS);
  fast.osd.catch_up();
  pins.a.final();
  for (const lc747 *chip : {pins.a.chip(), pins.b.chip(), pins.c.chip(), fast.osd.chip()}) {
    uint8_t code = 0;
    sc_assert(lc747_cell(chip, 0, 0, &code, nullptr) && code == TEXT[3]);
  }
  sc_assert(!pins.acknowledged && fast.answered);
  sc_assert(fast.ticks_taken >= 26999 && fast.last_cvout == 400);
  return 0;
}
