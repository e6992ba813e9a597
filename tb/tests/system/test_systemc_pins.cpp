// SPDX-License-Identifier: MIT
// The pin-level modules against the Verilated cores, with random values on every input, the font
// port, and por in mid-run. test_systemc.sh runs it: test_systemc_pins PART_NUMBER VIDEO
#include <random>
#include <set>
#include <typeindex>

#include "board.hpp"
#include "video.hpp"

namespace {

void require(bool holds, const std::string &complaint) {
  if (!holds) throw std::runtime_error(complaint);
}

std::multiset<std::type_index> port_types(const sc_core::sc_object &module) {
  std::multiset<std::type_index> types;
  for (const sc_core::sc_object *child : module.get_child_objects())
    if (dynamic_cast<const sc_core::sc_port_base *>(child)) types.emplace(typeid(*child));
  return types;
}

class Stress : public sc_core::sc_module {
 public:
  Stress(const sc_core::sc_module_name &module_name, lc747_part part, const char *video)
      : sc_module(module_name), part_(part), board_(part, true, true), player_(video) {
    for (int input = 0; input <= LC747_CPDT_OPEN_DRAIN; input++)
      if (const auto *pin = lc747_describe_input(part, static_cast<lc747_input>(input)))
        pins_.push_back({static_cast<lc747_input>(input), pin, &board_.inputs[pin->name]});
    for (const Nets *nets : {&board_.inputs, &board_.rtl})
      for (const Net &net : nets->all()) still_.emplace_back(&net, net.read());
    SC_THREAD(host);
    SC_METHOD(between_ticks);
    sensitive << board_.clk.negedge_event();
    dont_initialize();
  }

  // The board has bound both by the same member names, and SystemC refuses an unbound port.
  void check_ports() const {
    require(port_types(model_) == port_types(*sc_core::sc_find_object("stress.rtl")),
            "the modules differ in their ports' types");
    require(port_types(model_).size() == 1 + board_.inputs.all().size() + board_.rtl.all().size(),
            "a port has no net");
  }

  void report() const {
    std::string names;
    for (const auto &[net, first] : still_) names += " " + net->name();
    const char *fixed = part_ == LC747_LC74725 ? " halftone" : "";  // it has no halftone rows
    require(names == fixed, "these pins never moved:" + names);
    std::printf("%u ticks compared\n", compared_);
  }

 private:
  using SC_CURRENT_USER_MODULE = Stress;
  static constexpr unsigned POR_SETTLING = 8;  // ticks until the RTL's outputs are at rest

  struct Pin {
    lc747_input input;
    const lc747_input_info *info;
    Net *net;
  };

  uint32_t roll() { return static_cast<uint32_t>(dice_()); }
  uint32_t below(uint32_t limit) { return roll() % limit; }
  uint8_t byte() { return static_cast<uint8_t>(roll()); }

  void host() {
    load_font(4096);
    play(170);
    board_.power_on();  // the font stays
    play(90);
    wait(board_.clk.start_time());  // from here on the host's pins change just as clk rises
    racing_ = true;
    load_font(lc747_sc::POR_TICKS);
    play(90);
    sc_core::sc_stop();
  }

  // With lines outside the glyphs, and with bits beyond the ports' widths.
  void load_font(unsigned ticks) {
    board_.inputs["por"].write(1);
    for (unsigned tick = 0; tick < ticks; tick++) {
      board_.inputs["font_we"].write(below(8) != 0);
      board_.inputs["font_addr"].write(roll());
      board_.inputs["font_data"].write(roll());
      board_.sleep(1);
    }
    board_.inputs["font_we"].write(0);
    board_.inputs["por"].write(0);
  }

  void play(unsigned lines) {
    const sc_core::sc_time end = sc_core::sc_time_stamp() + 1716.0 * lines * board_.period;
    Bytes text = {0x80, 0x00, 0x90};
    while (text.size() < 3 + 72) text.push_back(byte());
    board_.serial_write(text);
    board_.serial_write({0xA0, 0x02, 0xB0, 0x10, 0xC0, 0x31});
    if (part_ == LC747_LC74725) board_.serial_write({0xD0, 0x08});  // slice line 21
    const bool first = compared_ < 20'000;
    if (first) board_.sleep(uint64_t{1716} * 20);
    while (sc_core::sc_time_stamp() < end) {
      command();
      move_a_pin();
      if (below(64) == 0) use_the_slicer_port();
      board_.sleep(below(500) + 1);
    }
    use_the_slicer_port();
    board_.inputs["rst_n"].write(0);
    board_.sleep(100);
    board_.inputs["rst_n"].write(1);
  }

  // Any setting that leaves the text in sight.
  void command() {
    const auto data = static_cast<uint8_t>(byte() & 0x7F);
    if (below(3) == 0) return board_.serial_write({0xC0, static_cast<uint8_t>(data | 1)});
    board_.serial_write({static_cast<uint8_t>(0xD0 + below(0x30)), data});
  }

  void move_a_pin() {
    const Pin &pin = pins_[below(static_cast<uint32_t>(pins_.size()))];
    if (pin.input == LC747_LC_STEP) {
      pin.net->write(roll() << 15 | (12'000 + below(12'000)));
    } else if (pin.input == LC747_SEPIN || pin.input >= LC747_MUTE_N) {
      pin.net->write(roll());
    }
  }

  void use_the_slicer_port() {
    Bytes bytes = {static_cast<uint8_t>(0xF5 + below(5)), static_cast<uint8_t>(byte() & 0x7F)};
    if (part_ == LC747_LC74725) require(board_.caption_read(bytes), "no caption read");
    if (part_ == LC747_LC74775) require(board_.i2c_transfer(bytes, below(2)), "no acknowledge");
  }

  void between_ticks() {
    por_ticks_ = por_.read() ? por_ticks_ + 1 : 0;
    if (por_ticks_ == 0 || por_ticks_ > POR_SETTLING) {
      const std::string differences = board_.differences();
      if (!differences.empty())
        require(false, "mismatch at " + sc_core::sc_time_stamp().to_string() + "\n" + differences);
      compared_++;
    }
    if (racing_ && por_ticks_ == 0) check_that_each_input_reaches_its_pin();
    for (size_t i = still_.size(); i-- > 0;)
      if (compared_ > 1000 && still_[i].first->read() != still_[i].second)
        still_.erase(still_.begin() + static_cast<ptrdiff_t>(i));
      else
        still_[i].second = still_[i].first->read();

    const uint32_t code = por_.read() ? 0 : player_.next();
    for (const Pin &pin : pins_) {
      if (pin.input == LC747_CVIN) pin.net->write(roll() << 10 | (code + below(4)));
      if (pin.input == LC747_SYNIN) pin.net->write(roll() << 10 | code);
      if (pin.input == LC747_CVCR) pin.net->write(roll());
    }
  }

  void check_that_each_input_reaches_its_pin() const {
    for (const Pin &pin : pins_)
      if (pin.input != LC747_SDA &&
          lc747_driven(model_.chip(), pin.input) != (pin.net->read() & pin.info->most))
        require(false, pin.net->name() + " does not reach the model");
  }

  lc747_part part_;
  Board board_;
  Player player_;
  const lc747_sc::pin_level &model_ =
      dynamic_cast<lc747_sc::pin_level &>(*sc_core::sc_find_object("stress.model"));
  const Net &por_ = board_.inputs["por"];
  std::vector<Pin> pins_;
  std::vector<std::pair<const Net *, uint32_t>> still_;  // nets that have yet to change
  std::mt19937 dice_{747};
  unsigned por_ticks_ = 0, compared_ = 0;
  bool racing_ = false;
};

}  // namespace

int sc_main(int argc, char *argv[]) {
  require(argc == 3, "usage: test_systemc_pins PART_NUMBER VIDEO");
  Stress stress("stress", static_cast<lc747_part>(std::stoi(argv[1])), argv[2]);
  stress.check_ports();
  sc_core::sc_start();
  stress.report();
  require(sc_core::sc_report_handler::get_count(sc_core::SC_WARNING) == 0, "there was a warning");
  return 0;
}
