// SPDX-License-Identifier: MIT
// The Verilated lc747_bench as an engine. It touches nothing but that module's ports. The build
// defines ENGINE_PART, ENGINE_CLOCK_HZ and VM_TRACE. It defines ENGINE_PROBE if it has the probe,
// and ENGINE_STATE if that has lc747_state.vh too.
#include "sim/engine/engine.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <random>

#include "Vbench.h"
#include "sim/engine/verilator/tracer.h"
#include "verilated_save.h"

namespace {

constexpr unsigned kPowerOnTicks = 512;
constexpr uint16_t kCodeMask = 0x3FF;

class StateWriter final : public VerilatedSerialize {
 public:
  explicit StateWriter(engine_state &state) : state_(state) { state_.size = 0; }
  bool complete() const { return complete_; }

  void flush() override {
    const auto count = static_cast<size_t>(m_cp - m_bufp);
    m_cp = m_bufp;
    if (!count) return;
    auto *bytes = static_cast<uint8_t *>(std::realloc(state_.bytes, state_.size + count));
    if (!bytes) {
      complete_ = false;
      return;
    }
    std::memcpy(bytes + state_.size, m_bufp, count);
    state_ = {bytes, state_.size + count};
  }

 private:
  engine_state &state_;
  bool complete_ = true;
};

class StateReader final : public VerilatedDeserialize {
 public:
  explicit StateReader(const engine_state &state) : rest_(state) { m_endp = m_cp = m_bufp; }

 private:
  void fill() override {
    const auto kept = static_cast<size_t>(m_endp - m_cp);
    const size_t count = std::min(rest_.size, bufferSize() - kept);
    if (!count) return;
    std::memmove(m_bufp, m_cp, kept);
    std::memcpy(m_bufp + kept, rest_.bytes, count);
    rest_ = {rest_.bytes + count, rest_.size - count};
    m_cp = m_bufp;
    m_endp = m_bufp + kept + count;
  }

  engine_state rest_;
};

struct Context : VerilatedContext {
  // `seed` is for the first values of the design that is built next; with 0 they are zeros.
  explicit Context(uint32_t seed) {
    threads(1);  // by default it starts an idle thread for each core
    if (!seed) return;
    randReset(2);
    // Verilator's seed is above 0 and has 31 bits, and small ones start with long runs of zeros.
    randSeed(static_cast<int>(std::mt19937(seed)() >> 1 | 1));
  }
};

struct Rtl : engine {
  explicit Rtl(uint32_t seed) : engine{}, context{seed} {}

  Context context;
  Vbench top{&context, ""};
  std::unique_ptr<Tracer> tracer;
  std::unique_ptr<Rtl> scout;  // a copy that inspect() may run ahead

  void tick() {
    top.tick ^= 1U;
    top.eval();
    if (!context.gotFinish()) return;
    // $finish then ends the program as $stop and $fatal do, in every version of Verilator.
    std::fflush(stdout);
    std::abort();
  }
};

// Verilated code finds its context through the thread, where another engine may have left its own.
Rtl &rtl_of(engine *self) {
  Rtl &rtl = *static_cast<Rtl *>(self);
  Verilated::threadContextp(&rtl.context);
  return rtl;
}

void set(engine *self, lc747_input input, unsigned value) {
  Vbench &top = rtl_of(self).top;
  const auto bits = static_cast<CData>(value);
  const auto word = static_cast<SData>(value);
  switch (input) {  // clang-format off
    case LC747_CS_N: top.cs_n = bits; break;
    case LC747_SCLK: top.sclk = bits; break;
    case LC747_SIN: top.sin = bits; break;
    case LC747_RST_N: top.rst_n = bits; break;
    case LC747_CVIN: top.cvin = word; break;
    case LC747_SYNIN: top.synin = word; break;
    case LC747_CVCR: top.cvcr = word; break;
    case LC747_CS2_N: top.cs2_n = bits; break;
    case LC747_SEPIN: top.sepin = bits; break;
    case LC747_SCL: top.scl = bits; break;
    case LC747_SDA: top.sda = bits; break;
    case LC747_MUTE_N: top.mute_n = bits; break;
    case LC747_SECAM: top.secam = bits; break;
    case LC747_LINES625: top.lines625 = bits; break;
    case LC747_PAL: top.pal = bits; break;
    case LC747_FSC443: top.fsc443 = bits; break;
    case LC747_LC_STEP: top.lc_step = word; break;
    case LC747_SYNC_LEVEL: top.sync_level = bits; break;
    case LC747_BLUE2: top.blue2 = bits; break;
    case LC747_HSYNC_ACTIVE_LOW: top.hsync_active_low = bits; break;
    case LC747_VSYNC_ACTIVE_LOW: top.vsync_active_low = bits; break;
    case LC747_CPDT_OPEN_DRAIN: top.cpdt_open_drain = bits; break;
  }  // clang-format on
}

size_t run(engine *self, const lc747_block *block, size_t ticks, uint32_t watch) {
  Rtl &rtl = rtl_of(self);
  Vbench &top = rtl.top;
  const uint32_t before = top.outputs;
  const SData held_cvcr = top.cvcr;
  size_t done = 0;
  while (done < ticks && !((top.outputs ^ before) & watch)) {
    top.cvin = block->cvin[done] & kCodeMask;
    top.synin = block->synin[done] & kCodeMask;
    if (block->cvcr) top.cvcr = block->cvcr[done] & kCodeMask;
    rtl.tick();
    block->cvout[done] = top.cvout;
    block->outputs[done++] = top.outputs;
  }
  top.cvcr = held_cvcr;
  return done;
}

bool save(engine *self, engine_state *state) {
  StateWriter writer(*state);
  writer << rtl_of(self).top;
  writer.flush();
  return writer.complete();
}

void restore(engine *self, const engine_state *state) {
  StateReader reader(*state);
  reader >> rtl_of(self).top;
}

#if VM_TRACE
const char *look(engine *self) {
  Rtl &rtl = rtl_of(self);
  if (!rtl.tracer) rtl.tracer = trace(rtl.top);
  rtl.top.eval();
  return rtl.tracer->changes();
}
#endif

#ifdef ENGINE_PROBE
// A byte reaches VRAM or a serial register in the third tick after that of its last bit. The pins
// of those ticks come too late to change either. The I2C registers have no such lag.
constexpr unsigned kSerialLagTicks = 3;

Vbench &probed(Rtl &rtl) {
  rtl.top.probe = 1;
  rtl.top.eval();
  rtl.top.probe = 0;
  return rtl.top;
}

bool inspect(engine *self, engine_contents *contents) {
  Rtl &rtl = rtl_of(self);
  engine_state now{};
  const bool saved = save(self, &now);
  if (!rtl.scout) rtl.scout = std::make_unique<Rtl>(0);
  Rtl &scout = rtl_of(rtl.scout.get());
  if (saved) restore(&scout, &now);
  std::free(now.bytes);
  if (!saved) return false;
  std::memcpy(contents->commands[1],
              &probed(scout).probed_commands[std::size(contents->commands[0])],
              sizeof contents->commands[1]);
  for (unsigned i = 0; i < kSerialLagTicks; i++) scout.tick();
  const Vbench &top = probed(scout);
  std::memcpy(contents->commands[0], &top.probed_commands[0], sizeof contents->commands[0]);
  std::memcpy(contents->cells, &top.probed_cells[0], sizeof contents->cells);
  return true;
}
#else
constexpr std::nullptr_t inspect = nullptr;
#endif

#ifdef ENGINE_STATE
const char *state_name(size_t index) {
  static const char *const names[] = {
#include "state_names.inc"
  };
  return index < std::size(names) ? names[index] : nullptr;
}

engine_reading read_state(engine *self) {
  const Vbench &top = probed(rtl_of(self));
  return {&top.probed_cells[0], &top.probed_commands[0],
          reinterpret_cast<const int32_t *>(&top.probed_state[0])};
}
#else
constexpr std::nullptr_t state_name = nullptr, read_state = nullptr;
#endif

void close_engine(engine *self) {
  rtl_of(self).top.final();
  delete &rtl_of(self);
}

void load_font(Rtl &rtl, const uint16_t *font) {
  Vbench &top = rtl.top;
  const unsigned lines = top.glyph_lines;
  top.font_we = 1;
  for (unsigned i = 0; i < top.glyphs * lines; i++) {
    top.font_addr = static_cast<SData>(i / lines * top.glyph_stride + i % lines);
    top.font_data = font[i];
    rtl.tick();
  }
  top.font_we = 0;
}

// Every input but the straps.
void shake_pins(Rtl &rtl, std::mt19937 &random) {
  for (int pin = 0; pin < LC747_LC_STEP; pin++) {
    const bool is_video = pin == LC747_CVIN || pin == LC747_SYNIN || pin == LC747_CVCR;
    set(&rtl, static_cast<lc747_input>(pin), random() & (is_video ? kCodeMask : 1U));
  }
}

engine *open_random(const uint16_t *font, uint32_t seed) {
  auto *rtl = new Rtl(seed);
  rtl->set = set;
  rtl->run = run;
  rtl->save = save;
  rtl->restore = restore;
  rtl->close = close_engine;
#if VM_TRACE
  rtl->look = look;
  rtl->context.traceEverOn(true);
#endif
#ifdef ENGINE_PROBE
  rtl->top.probe = 0;
#endif
  rtl->top.tick = 0;
  rtl->top.font_we = 0;
  rtl->top.por = 1;
  rtl->top.eval();
  if (font) load_font(*rtl, font);
  std::mt19937 random(seed);
  for (unsigned i = 0; i < kPowerOnTicks; i++) {
    if (seed) shake_pins(*rtl, random);
    rtl->tick();
  }
  rtl->top.por = 0;
  return rtl;
}

engine *open_engine(const uint16_t *font) {
  return open_random(font, 0);
}

}  // namespace

extern "C" __attribute__((visibility("default"))) const engine_plugin lc747_engine_plugin = {
    ENGINE_PLUGIN_ABI, ENGINE_PART, ENGINE_CLOCK_HZ, open_engine,
    open_random,       inspect,     state_name,      read_state};
