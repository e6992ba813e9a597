// SPDX-License-Identifier: MIT
// A pin-level board: a clock, the model's module and the Verilated one on the same inputs, the I2C
// wire, and a processor's pins. Inputs change as clk falls, and outputs are read then too.
#ifndef BOARD_HPP
#define BOARD_HPP

#include <Vlc74725.h>
#include <Vlc74760.h>
#include <Vlc74775.h>

#include <lc747/bus_master.hpp>
#include <lc747/pin_level.hpp>

#include "firmware.hpp"
#include "wiring.hpp"

// Make it inside a module. The functions that take time are for a thread.
class Board : public Hardware, public lc747_sc::bus_master {
 public:
  const sc_core::sc_time period = lc747_sc::tick_period();
  sc_core::sc_clock clk{"clk", period, 0.5, period - 0.5 * period};
  Nets inputs{"in"}, model{"model"}, rtl{"rtl"};

  Board(lc747_part part, bool with_model, bool with_rtl)
      : part_(part), seen_(with_model ? model : rtl) {
    for (int input = 0; input <= LC747_CPDT_OPEN_DRAIN; input++)
      if (const auto *pin = lc747_describe_input(part, static_cast<lc747_input>(input)))
        inputs.get(pin->name, pin->most > 1, pin->initial);
    if (part == LC747_LC74725)
      fit<LC747_LC74725, lc747_sc::lc74725, Vlc74725>(with_model, with_rtl);
    if (part == LC747_LC74760)
      fit<LC747_LC74760, lc747_sc::lc74760, Vlc74760>(with_model, with_rtl);
    if (part == LC747_LC74775)
      fit<LC747_LC74775, lc747_sc::lc74775, Vlc74775>(with_model, with_rtl);
    for (size_t i = 0; with_model && i < rtl.all().size(); i++)
      pairs_.emplace_back(&model[rtl.all()[i].name()], &rtl.all()[i]);
    if (part == LC747_LC74775)
      sda_ = std::make_unique<I2cWire>("sda", seen_["sda_oe"], inputs["sda"]);
  }

  // An output of the model, or of the RTL if it is alone.
  const Net &output(const char *name) { return seen_[name]; }

  // A line for each output in which the two cores differ.
  std::string differences() const {
    std::string text;
    for (const auto &[ours, theirs] : pairs_)
      if (ours->read() != theirs->read())
        text += "  " + ours->name() + ": model " + std::to_string(ours->read()) + ", RTL " +
                std::to_string(theirs->read()) + "\n";
    return text;
  }

  void power_on() {
    inputs["por"].write(1);
    sleep(lc747_sc::POR_TICKS);
    inputs["por"].write(0);
  }

  void serial_write(Bytes bytes) override { send(bytes.data(), bytes.size()); }
  bool i2c_transfer(Bytes &bytes, bool read) override {
    return read ? i2c_read(bytes.data(), bytes.size()) : i2c_write(bytes.data(), bytes.size());
  }
  bool caption_read(Bytes &pair) override { return eds_read(pair.data()); }
  void sleep(uint64_t ticks) override { sc_core::wait(static_cast<double>(ticks) * period); }

  bool wait_for_edge(lc747_output pin, bool rising, uint64_t most_ticks) override {
    const Net &net = output(name_of(pin));
    const sc_core::sc_time end =
        sc_core::sc_time_stamp() + static_cast<double>(most_ticks) * period;
    do {
      sc_core::wait(end - sc_core::sc_time_stamp(), net.changed());
      if (sc_core::sc_time_stamp() == end) return false;
    } while (net.read() != rising);
    sc_core::wait(0.5 * period);  // the rest of the tick
    return true;
  }

 private:
  // Low if the master or the chip pulls it low.
  struct I2cWire : sc_core::sc_module {
    using SC_CURRENT_USER_MODULE = I2cWire;
    I2cWire(const sc_core::sc_module_name &module_name, const Net &chip_pulls, Net &level)
        : sc_module(module_name), pulled(chip_pulls), line(level) {
      SC_METHOD(resolve);
      sensitive << master << pulled.changed();
    }
    void resolve() { line.write(master.read() && !pulled.read()); }

    sc_core::sc_signal<bool> master{"master", true};
    const Net &pulled;
    Net &line;
  };

  template <lc747_part PART, class Model, class Rtl>
  void fit(bool with_model, bool with_rtl) {
    if (with_model) fit_one<PART, Model>(model);
    if (with_rtl) fit_one<PART, Rtl>(rtl);
  }

  template <lc747_part PART, class Core>
  void fit_one(Nets &outputs) {
    auto core = std::make_unique<Core>(outputs.name().c_str());
    core->clk.bind(clk);
    each_port<PART>(*core,
                    [&](const char *name, auto &port) { wire(name, port, inputs, outputs); });
    cores_.push_back(std::move(core));
  }

  static const char *name_of(lc747_output pin) {
    if (pin == LC747_OUT_CHARACTER) return "character";
    if (pin == LC747_OUT_SEPOUT) return "sepout";
    if (pin == LC747_OUT_SDA_OE) return "sda_oe";
    if (pin == LC747_OUT_LN21) return "ln21";
    if (pin == LC747_OUT_CPDT) return "cpdt";
    if (pin == LC747_OUT_CPDT_OE) return "cpdt_oe";
    throw std::logic_error("that output is not wired to the processor");
  }

  void drive(lc747_input pin, bool high) override {
    if (pin == LC747_SDA) return sda_->master.write(high);
    inputs[lc747_describe_input(part_, pin)->name].write(high);
  }
  void pass(uint64_t ticks) override { sleep(ticks); }
  bool sense(lc747_output pin) override { return output(name_of(pin)).read() != 0; }

  lc747_part part_;
  Nets &seen_;
  std::vector<std::unique_ptr<sc_core::sc_module>> cores_;
  std::vector<std::pair<const Net *, const Net *>> pairs_;
  std::unique_ptr<I2cWire> sda_;
};

#endif
