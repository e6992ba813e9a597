// SPDX-License-Identifier: MIT
// Wires a core to signals that are named after its ports. The same lines serve the model's module
// and the Verilated one.
#ifndef WIRING_HPP
#define WIRING_HPP

#include <deque>
#include <lc747/common.hpp>
#include <stdexcept>

// Calls visit(name, port) for every port but clk.
template <lc747_part PART, class Core, class Visitor>
void each_port(Core &core, Visitor visit) {
#define PORT(name) visit(#name, core.name)
  PORT(por), PORT(sclk), PORT(sin), PORT(rst_n), PORT(cvin), PORT(synin);
  PORT(font_we), PORT(font_addr), PORT(font_data);
  PORT(cvout), PORT(level), PORT(character), PORT(border), PORT(blank), PORT(key);
  PORT(halftone), PORT(locked);
  if constexpr (PART == LC747_LC74725) {
    PORT(cs1_n), PORT(cs2_n), PORT(sepin), PORT(lc_step), PORT(sync_level), PORT(cpdt_open_drain);
    PORT(sepout), PORT(syncjdg), PORT(ln21), PORT(cpdt), PORT(cpdt_oe);
  } else if constexpr (PART == LC747_LC74760) {
    PORT(cs_n), PORT(secam), PORT(lines625), PORT(pal), PORT(fsc443), PORT(cvcr);
    PORT(hsync_active_low), PORT(vsync_active_low), PORT(hsyncout), PORT(vsyncout), PORT(syncdet);
    PORT(secam_out), PORT(lines625_out), PORT(pal_out), PORT(fsc443_out), PORT(mode_oe);
  } else {
    PORT(cs_n), PORT(mute_n), PORT(scl), PORT(sda), PORT(cvcr), PORT(lc_step), PORT(sync_level);
    PORT(blue2), PORT(chablk), PORT(sda_oe), PORT(sepout), PORT(syncjdg), PORT(cpout);
    PORT(cpout_oe);
  }
#undef PORT
}

// A signal of either type that the ports have.
class Net {
 public:
  Net(const std::string &group, const std::string &name, bool wide, uint32_t initial)
      : name_(name) {
    const std::string full = group + "_" + name;
    if (wide) {
      word_ = std::make_unique<sc_core::sc_signal<uint32_t>>(full.c_str(), initial);
    } else {
      bit_ = std::make_unique<sc_core::sc_signal<bool>>(full.c_str(), initial != 0);
    }
  }

  const std::string &name() const { return name_; }
  uint32_t read() const { return bit_ ? bit_->read() : word_->read(); }
  void write(uint32_t value) { bit_ ? bit_->write(value & 1) : word_->write(value); }
  const sc_core::sc_event &changed() const {
    return bit_ ? bit_->default_event() : word_->default_event();
  }

  template <class Port>
  void bind(Port &port) {
    if constexpr (std::is_same_v<typename Port::data_type, bool>) {
      if (bit_) return port.bind(*bit_);
    } else {
      if (word_) return port.bind(*word_);
    }
    throw std::logic_error("two ports named " + name_ + " differ in type");
  }

  void trace(sc_core::sc_trace_file *file, const std::string &scope) const {
    const std::string full = scope + "." + name_;
    bit_ ? sc_trace(file, bit_->read(), full) : sc_trace(file, word_->read(), full, 16);
  }

 private:
  std::string name_;
  std::unique_ptr<sc_core::sc_signal<bool>> bit_;
  std::unique_ptr<sc_core::sc_signal<uint32_t>> word_;
};

// The inputs, which the cores share, or one core's outputs.
class Nets {
 public:
  explicit Nets(const char *name) : name_(name) {}

  const std::string &name() const { return name_; }
  const std::deque<Net> &all() const { return nets_; }

  Net *find(const std::string &name) {
    for (Net &net : nets_)
      if (net.name() == name) return &net;
    return nullptr;
  }
  Net &operator[](const std::string &name) {
    if (Net *net = find(name)) return *net;
    throw std::logic_error("there is no pin " + name);
  }
  // Makes the net if it is new.
  Net &get(const std::string &name, bool wide, uint32_t initial = 0) {
    Net *net = find(name);
    return net ? *net : nets_.emplace_back(name_, name, wide, initial);
  }

  void trace(sc_core::sc_trace_file *file) const {
    for (const Net &net : nets_) net.trace(file, name_);
  }

 private:
  std::string name_;
  std::deque<Net> nets_;
};

template <class T>
void wire(const char *name, sc_core::sc_in<T> &port, Nets &inputs, Nets & /*outputs*/) {
  inputs.get(name, !std::is_same_v<T, bool>).bind(port);
}
template <class T>
void wire(const char *name, sc_core::sc_out<T> &port, Nets & /*inputs*/, Nets &outputs) {
  outputs.get(name, !std::is_same_v<T, bool>).bind(port);
}

#endif
