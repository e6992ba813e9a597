// SPDX-License-Identifier: MIT
// Verilator's VCD tracing, into memory.
#ifndef SIM_ENGINE_VERILATOR_TRACER_H
#define SIM_ENGINE_VERILATOR_TRACER_H

#include <memory>

class Vbench;

class Tracer {
 public:
  virtual ~Tracer() = default;
  // As engine.look().
  virtual const char *changes() = 0;
};

// The design must outlive the tracer.
std::unique_ptr<Tracer> trace(Vbench &top);

#endif
