// SPDX-License-Identifier: MIT
// Verilator's VCD tracing, into memory. Only an engine that is built with tracing has this file.
#include "sim/engine/verilator/tracer.h"

#include <string>

#include "Vbench.h"
#include "verilated_vcd_c.h"

namespace {

struct TextFile final : VerilatedVcdFile {
  std::string text;

  bool open(const std::string &) override { return true; }
  void close() override {}
  ssize_t write(const char *bytes, ssize_t count) override {
    text.append(bytes, static_cast<size_t>(count));
    return count;
  }
};

class VcdTracer final : public Tracer {
 public:
  explicit VcdTracer(Vbench &top) {
    constexpr int kAllLevels = 99;
    top.trace(&vcd_, kAllLevels);
    vcd_.open("memory");
  }

  const char *changes() override {
    if (dumps_) file_.text.clear();
    vcd_.dump(dumps_++);
    vcd_.flush();
    return file_.text.c_str();
  }

 private:
  TextFile file_;
  VerilatedVcdC vcd_{&file_};
  uint64_t dumps_ = 0;
};

}  // namespace

std::unique_ptr<Tracer> trace(Vbench &top) {
  return std::make_unique<VcdTracer>(top);
}
