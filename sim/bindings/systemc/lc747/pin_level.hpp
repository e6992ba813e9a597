// SPDX-License-Identifier: MIT
// The C model as pin-level SystemC modules: lc747_sc::lc74725, lc74760 and lc74775. Each has the
// ports and port types that `verilator --sc` gives the Verilog core, and runs a tick as clk rises.
#ifndef LC747_PIN_LEVEL_HPP
#define LC747_PIN_LEVEL_HPP

#include <lc747/common.hpp>
#include <vector>

namespace lc747_sc {

// Ticks for which por must be high.
inline constexpr unsigned POR_TICKS = 512;

// The ports of every core. Bits above a port's width are ignored.
class pin_level : public sc_core::sc_module {
 public:
  sc_core::sc_in<bool> clk{"clk"}, por{"por"}, sclk{"sclk"}, sin{"sin"}, rst_n{"rst_n"};
  sc_core::sc_in<uint32_t> cvin{"cvin"}, synin{"synin"};
  sc_core::sc_in<bool> font_we{"font_we"};
  sc_core::sc_in<uint32_t> font_addr{"font_addr"}, font_data{"font_data"};
  sc_core::sc_out<uint32_t> cvout{"cvout"}, level{"level"};
  sc_core::sc_out<bool> character{"character"}, border{"border"}, blank{"blank"}, key{"key"},
      halftone{"halftone"}, locked{"locked"};

  // To look at with lc747_cell(), lc747_register() and the like.
  const lc747 *chip() const { return chip_.get(); }

  // Does nothing. It is here for platforms that call it on a Verilated module.
  void final() {}

 protected:
  pin_level(const sc_core::sc_module_name &module_name, lc747_part part, uint32_t clock_hz)
      : sc_module(module_name),
        chip_(detail::new_chip(*this, part, clock_hz)),
        info_(*lc747_describe_part(part)),
        power_on_(lc747_state_size()) {
    lc747_save(chip(), power_on_.data());
    for (unsigned code = 0; code < info_.glyphs; code++)
      for (unsigned line = 0; line < info_.cell_height; line++)
        font_.push_back(lc747_glyph_line(chip(), code, line));

    attach(sclk, LC747_SCLK);
    attach(sin, LC747_SIN);
    attach(rst_n, LC747_RST_N);
    attach(cvin, LC747_CVIN);
    attach(synin, LC747_SYNIN);
    attach(level, LC747_OUT_LEVEL);
    attach(character, LC747_OUT_CHARACTER);
    attach(border, LC747_OUT_BORDER);
    attach(blank, LC747_OUT_BLANK);
    attach(key, LC747_OUT_KEY);
    attach(halftone, LC747_OUT_HALFTONE);
    attach(locked, LC747_OUT_LOCKED);
    cvout.initialize(0);

    SC_METHOD(tick);
    sensitive << clk.pos();
    dont_initialize();
  }

  // How each chip's class ties its further ports to the model. Not for platforms.
  template <class T>
  void attach(sc_core::sc_in<T> &port, lc747_input input) {
    const unsigned mask = lc747_describe_input(lc747_part_of(chip()), input)->most;
    ports_of(T{}).inputs.push_back({&port, input, mask, UNKNOWN});
  }
  template <class T>
  void attach(sc_core::sc_out<T> &port, lc747_output output) {
    ports_of(T{}).outputs.push_back({&port, output});
    port.initialize(T{});
  }

 private:
  using SC_CURRENT_USER_MODULE = pin_level;
  static constexpr unsigned UNKNOWN = ~0U;

  template <class T>
  struct port_set {
    struct input_port {
      sc_core::sc_in<T> *port;
      lc747_input input;
      unsigned mask, driven;
    };
    struct output_port {
      sc_core::sc_out<T> *port;
      lc747_output output;
    };
    std::vector<input_port> inputs;
    std::vector<output_port> outputs;

    void read(lc747 *model, bool all) {
      for (input_port &in : inputs) {
        const unsigned value = static_cast<unsigned>(in.port->read()) & in.mask;
        if (all || value != in.driven) lc747_set(model, in.input, value);
        in.driven = value;
      }
    }
    void write(uint32_t word, uint32_t changed) const {
      for (const output_port &out : outputs)
        if (changed & out.output)
          out.port->write(static_cast<T>(lc747_output_value(word, out.output)));
    }
  };
  port_set<bool> &ports_of(bool /*type*/) { return bits_; }
  port_set<uint32_t> &ports_of(uint32_t /*type*/) { return words_; }

  // Under por the chip starts afresh in every tick, so its outputs are those of tick 0.
  void tick() {
    const bool fresh = por.read() || por_ticks_ > 0;
    if (fresh) lc747_restore(chip_.get(), power_on_.data());
    if (por.read()) {
      por_ticks_++;
      if (font_we.read()) store_font_line();
    } else if (fresh) {
      leave_por();
    }
    bits_.read(chip_.get(), fresh);
    words_.read(chip_.get(), fresh);

    uint16_t code = 0;
    uint32_t word = 0;
    const lc747_block block = {nullptr, nullptr, nullptr, &code, &word};
    lc747_run(chip_.get(), &block, 1);

    cvout.write(code);
    if (word == word_) return;
    bits_.write(word, word ^ word_);
    words_.write(word, word ^ word_);
    word_ = word;
  }

  void store_font_line() {
    const unsigned stride = info_.cell_height <= 8 ? 8 : 32;
    const unsigned line = font_addr.read() % stride,
                   code = font_addr.read() / stride % info_.glyphs;
    if (line < info_.cell_height)
      font_[code * info_.cell_height + line] =
          static_cast<uint16_t>(font_data.read() & ((1U << info_.cell_width) - 1));
  }

  void leave_por() {
    if (por_ticks_ < POR_TICKS) {
      const std::string message = std::string(name()) + ": por was high for " +
                                  std::to_string(por_ticks_) + " ticks, and the RTL needs " +
                                  std::to_string(POR_TICKS);
      SC_REPORT_WARNING("/lc747/por", message.c_str());
    }
    por_ticks_ = 0;
    lc747_load_font(chip_.get(), font_.data(), font_.size());
  }

  detail::chip_pointer chip_;
  const lc747_part_info &info_;
  std::vector<unsigned char> power_on_;
  std::vector<uint16_t> font_;  // outlives por, as the ROM does
  port_set<bool> bits_;
  port_set<uint32_t> words_;
  uint64_t por_ticks_ = 0;
  uint32_t word_ = 0;  // what the output ports hold
};

// `clock_hz` is the Verilog's CLK_HZ.
class lc74725 : public pin_level {
 public:
  sc_core::sc_in<bool> cs1_n{"cs1_n"}, cs2_n{"cs2_n"}, sepin{"sepin"};
  sc_core::sc_in<uint32_t> lc_step{"lc_step"};
  sc_core::sc_in<bool> sync_level{"sync_level"}, cpdt_open_drain{"cpdt_open_drain"};
  sc_core::sc_out<bool> sepout{"sepout"}, syncjdg{"syncjdg"}, ln21{"ln21"}, cpdt{"cpdt"},
      cpdt_oe{"cpdt_oe"};

  explicit lc74725(const sc_core::sc_module_name &module_name,
                   uint32_t clock_hz = LC747_CLOCK_DEFAULT_HZ)
      : pin_level(module_name, LC747_LC74725, clock_hz) {
    attach(cs1_n, LC747_CS_N);
    attach(cs2_n, LC747_CS2_N);
    attach(sepin, LC747_SEPIN);
    attach(lc_step, LC747_LC_STEP);
    attach(sync_level, LC747_SYNC_LEVEL);
    attach(cpdt_open_drain, LC747_CPDT_OPEN_DRAIN);
    attach(sepout, LC747_OUT_SEPOUT);
    attach(syncjdg, LC747_OUT_SYNCJDG);
    attach(ln21, LC747_OUT_LN21);
    attach(cpdt, LC747_OUT_CPDT);
    attach(cpdt_oe, LC747_OUT_CPDT_OE);
  }
};

class lc74760 : public pin_level {
 public:
  sc_core::sc_in<bool> cs_n{"cs_n"}, secam{"secam"}, lines625{"lines625"}, pal{"pal"},
      fsc443{"fsc443"};
  sc_core::sc_in<uint32_t> cvcr{"cvcr"};
  sc_core::sc_in<bool> hsync_active_low{"hsync_active_low"}, vsync_active_low{"vsync_active_low"};
  sc_core::sc_out<bool> hsyncout{"hsyncout"}, vsyncout{"vsyncout"}, syncdet{"syncdet"},
      secam_out{"secam_out"}, lines625_out{"lines625_out"}, pal_out{"pal_out"},
      fsc443_out{"fsc443_out"}, mode_oe{"mode_oe"};

  explicit lc74760(const sc_core::sc_module_name &module_name,
                   uint32_t clock_hz = LC747_CLOCK_DEFAULT_HZ)
      : pin_level(module_name, LC747_LC74760, clock_hz) {
    attach(cs_n, LC747_CS_N);
    attach(secam, LC747_SECAM);
    attach(lines625, LC747_LINES625);
    attach(pal, LC747_PAL);
    attach(fsc443, LC747_FSC443);
    attach(cvcr, LC747_CVCR);
    attach(hsync_active_low, LC747_HSYNC_ACTIVE_LOW);
    attach(vsync_active_low, LC747_VSYNC_ACTIVE_LOW);
    attach(hsyncout, LC747_OUT_HSYNCOUT);
    attach(vsyncout, LC747_OUT_VSYNCOUT);
    attach(syncdet, LC747_OUT_SYNCDET);
    attach(secam_out, LC747_OUT_SECAM_OUT);
    attach(lines625_out, LC747_OUT_LINES625_OUT);
    attach(pal_out, LC747_OUT_PAL_OUT);
    attach(fsc443_out, LC747_OUT_FSC443_OUT);
    attach(mode_oe, LC747_OUT_MODE_OE);
  }
};

// `sda` is the wire: the platform must pull it low while `sda_oe` is high.
class lc74775 : public pin_level {
 public:
  sc_core::sc_in<bool> cs_n{"cs_n"}, mute_n{"mute_n"}, scl{"scl"}, sda{"sda"};
  sc_core::sc_in<uint32_t> cvcr{"cvcr"}, lc_step{"lc_step"}, sync_level{"sync_level"};
  sc_core::sc_in<bool> blue2{"blue2"};
  sc_core::sc_out<uint32_t> chablk{"chablk"};
  sc_core::sc_out<bool> sda_oe{"sda_oe"}, sepout{"sepout"}, syncjdg{"syncjdg"}, cpout{"cpout"},
      cpout_oe{"cpout_oe"};

  explicit lc74775(const sc_core::sc_module_name &module_name,
                   uint32_t clock_hz = LC747_CLOCK_DEFAULT_HZ)
      : pin_level(module_name, LC747_LC74775, clock_hz) {
    attach(cs_n, LC747_CS_N);
    attach(mute_n, LC747_MUTE_N);
    attach(scl, LC747_SCL);
    attach(sda, LC747_SDA);
    attach(cvcr, LC747_CVCR);
    attach(lc_step, LC747_LC_STEP);
    attach(sync_level, LC747_SYNC_LEVEL);
    attach(blue2, LC747_BLUE2);
    attach(chablk, LC747_OUT_CHABLK);
    attach(sda_oe, LC747_OUT_SDA_OE);
    attach(sepout, LC747_OUT_SEPOUT);
    attach(syncjdg, LC747_OUT_SYNCJDG);
    attach(cpout, LC747_OUT_CPOUT);
    attach(cpout_oe, LC747_OUT_CPOUT_OE);
  }
};

}  // namespace lc747_sc

#endif
