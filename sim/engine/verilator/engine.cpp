// SPDX-License-Identifier: MIT
// The Verilated lc747_bench as an engine. It touches nothing but that module's ports. The build
// defines ENGINE_PART, ENGINE_CLOCK_HZ and VM_TRACE.
#include "sim/engine/engine.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>

#include "Vbench.h"
#include "sim/engine/verilator/tracer.h"
#include "verilated_save.h"

namespace {

constexpr bool kSmallFont = ENGINE_PART == LC747_LC74725;
constexpr unsigned kGlyphs = kSmallFont ? 64 : 128;
constexpr unsigned kGlyphLines = kSmallFont ? 8 : 18;
constexpr unsigned kGlyphStride = kSmallFont ? 8 : 32;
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

// By default a context starts an idle thread for each core.
struct Context : VerilatedContext {
  Context() { threads(1); }
};

struct Rtl : engine {
  Context context;
  Vbench top{&context, ""};
  std::unique_ptr<Tracer> tracer;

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

void close_engine(engine *self) {
  rtl_of(self).top.final();
  delete &rtl_of(self);
}

void load_font(Rtl &rtl, const uint16_t *font) {
  rtl.top.font_we = 1;
  for (unsigned i = 0; i < kGlyphs * kGlyphLines; i++) {
    rtl.top.font_addr = static_cast<SData>(i / kGlyphLines * kGlyphStride + i % kGlyphLines);
    rtl.top.font_data = font[i];
    rtl.tick();
  }
  rtl.top.font_we = 0;
}

engine *open_engine(const uint16_t *font) {
  auto *rtl = new Rtl();
  rtl->set = set;
  rtl->run = run;
  rtl->save = save;
  rtl->restore = restore;
  rtl->close = close_engine;
#if VM_TRACE
  rtl->look = look;
  rtl->context.traceEverOn(true);
#endif
  rtl->top.por = 1;
  rtl->top.eval();
  if (font) load_font(*rtl, font);
  for (unsigned i = 0; i < kPowerOnTicks; i++) rtl->tick();
  rtl->top.por = 0;
  return rtl;
}

}  // namespace

extern "C" __attribute__((visibility("default"))) const engine_plugin lc747_engine_plugin = {
    ENGINE_PLUGIN_ABI, ENGINE_PART, ENGINE_CLOCK_HZ, open_engine};
