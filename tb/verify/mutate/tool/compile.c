// SPDX-License-Identifier: MIT
#include "tb/verify/mutate/tool/compile.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <unistd.h>

#include "sim/base/memory.h"
#include "sim/base/out_file.h"
#include "tb/verify/mutate/tool/shell.h"

// The compiler's time grows faster than a function's length.
enum { GATES_IN_A_FUNCTION = 400 };

// Gates are written depth first from the sinks, so that most are used at once, from a register.
typedef struct {
  const graph *logic;
  uint32_t states;
  FILE *out;          // NULL in the first pass, which finds the gates that must be kept
  uint32_t *home;     // by gate: the function that computes it, from 1; 0 until then
  uint32_t *kept_at;  // by gate: its place in `kept`, from 1; 0 if no later function needs it
  uint32_t kept, function, written;
} writer;

static void put_literal(writer *self, literal value) {
  const uint32_t index = value / 2;
  const gate *each = &self->logic->gates[index];
  const bool is_earlier = gate_inputs(each) && self->home[index] != self->function;
  if (is_earlier && !self->kept_at[index]) self->kept_at[index] = ++self->kept;
  if (!self->out) return;
  if (value & 1) fputc('~', self->out);
  if (each->kind == GATE_CONSTANT)
    fputs("(lanes){0}", self->out);
  else if (each->kind != GATE_VARIABLE)
    fprintf(self->out, is_earlier ? "kept[%u]" : "g%u", is_earlier ? self->kept_at[index] : index);
  else if (each->in[0] < self->states)
    fprintf(self->out, "states[%u]", each->in[0]);
  else
    fprintf(self->out, "inputs[%u]", each->in[0] - self->states);
}

// Digits in the pattern stand for the gate's inputs.
static void put_gate(writer *self, uint32_t index) {
  static const char *const patterns[] = {
      [GATE_AND] = "0 & 1", [GATE_XOR] = "0 ^ 1", [GATE_MUX] = "2 ^ (0 & (1 ^ 2))"};
  const gate *each = &self->logic->gates[index];
  if (!gate_inputs(each) || self->home[index]) return;
  for (size_t k = 0; k < gate_inputs(each); k++) put_gate(self, each->in[k] / 2);
  self->home[index] = self->function;
  self->written++;
  if (self->out) fprintf(self->out, "  const lanes g%u = ", index);
  for (const char *at = patterns[each->kind]; *at; at++) {
    if (*at >= '0' && *at <= '2')
      put_literal(self, each->in[*at - '0']);
    else if (self->out)
      fputc(*at, self->out);
  }
  if (self->out) fputs(";\n", self->out);
  if (self->out && self->kept_at[index])
    fprintf(self->out, "  kept[%u] = g%u;\n", self->kept_at[index], index);
}

#define PARAMETERS \
  "(const lanes *restrict states, const lanes *restrict inputs, lanes *restrict sinks)"

static void put_functions(writer *self, const literal *sinks, uint32_t count) {
  for (size_t i = 0; i < self->logic->count; i++) self->home[i] = 0;
  self->function = 0;
  for (uint32_t sink = 0; sink < count;) {
    self->function++;
    if (self->out)
      fprintf(self->out, "__attribute__((noinline)) static void part%u" PARAMETERS " {\n",
              self->function);
    for (self->written = 0; sink < count && self->written < GATES_IN_A_FUNCTION; sink++) {
      put_gate(self, sinks[sink] / 2);
      if (self->out) fprintf(self->out, "  sinks[%u] = ", sink);
      put_literal(self, sinks[sink]);
      if (self->out) fputs(";\n", self->out);
    }
    if (self->out) fputs("}\n", self->out);
  }
}

static void put_program(const graph *logic, const literal *sinks, const circuit_layout *layout,
                        FILE *out) {
  writer self = {.logic = logic,
                 .states = layout->states,
                 .home = memory_zeroed(logic->count, sizeof(uint32_t)),
                 .kept_at = memory_zeroed(logic->count, sizeof(uint32_t))};
  put_functions(&self, sinks, layout->sinks);
  fprintf(out, "#include \"tb/verify/mutate/tool/kernel.h\"\nstatic lanes kept[%u];\n",
          self.kept + 1);
  self.out = out;
  put_functions(&self, sinks, layout->sinks);
  fputs("void kernel_gates" PARAMETERS " {\n", out);
  for (uint32_t i = 1; i <= self.function; i++)
    fprintf(out, "  part%u(states, inputs, sinks);\n", i);
  fputs("}\n", out);
  free(self.kept_at);
  free(self.home);
}

static bool write_gates(const netlist *from, const size_t *chosen, size_t count, const char *path,
                        fault *why) {
  out_file file = {0};
  if (!out_file_open(&file, path, why)) return false;
  const circuit_layout *layout = &from->layout;
  graph logic = graph_new();
  literal *variables = memory_zeroed(layout->states + layout->inputs, sizeof *variables);
  for (uint32_t i = 0; i < layout->states + layout->inputs; i++)
    variables[i] = graph_variable(&logic, i);
  for (size_t i = 0, next = 0; i < from->mutants; i++) {
    const bool is_chosen = next < count && chosen[next] == i;
    next += is_chosen;
    if (!is_chosen) variables[layout->states + from->switches[i]] = LITERAL_FALSE;
  }
  literal *sinks = memory_zeroed(layout->sinks, sizeof *sinks);
  graph_copy(&logic, &from->logic, variables, from->sinks, layout->sinks, sinks);
  put_program(&logic, sinks, layout, file.stream);
  free(sinks);
  free(variables);
  graph_free(&logic);
  return out_file_commit(&file, why);
}

const kernel_functions *compile_kernel(const netlist *from, const size_t *chosen, size_t count,
                                       unsigned lane_count, const char *folder, fault *why) {
  static unsigned builds;  // dlopen() would take a second library of one name for the first
  char *source = memory_printf("%s/gates.c", folder);
  char *library = memory_printf("%s/kernel%u.so", folder, builds++);
  char *define = memory_printf("-DLANES=%u", lane_count);
  const char *const words[] = {"cc",
                               "-O1",
                               "-march=native",
                               "-w",
                               "-fPIC",
                               "-shared",
                               "-I.",
                               define,
                               source,
                               "tb/verify/mutate/tool/kernel.c",
                               "-o",
                               library,
                               NULL};
  char *printed = write_gates(from, chosen, count, source, why) ? shell_run(words, why) : NULL;
  void *loaded = printed ? dlopen(library, RTLD_NOW | RTLD_LOCAL) : NULL;
  const kernel_functions *functions = loaded ? dlsym(loaded, "KERNEL") : NULL;
  if (printed && !functions) fault_set(why, STATUS_SYSTEM, library, 0, "%s", dlerror());
  unlink(library);
  free(printed);
  free(define);
  free(library);
  free(source);
  return functions;
}
