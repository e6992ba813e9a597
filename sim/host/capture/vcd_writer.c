// SPDX-License-Identifier: MIT
#include "sim/host/capture/vcd_writer.h"

#include <inttypes.h>

#include "sim/base/parts.h"

static char code_of(host_pin pin) {
  return (char)('a' + pin);
}

static int64_t nearest_ns(int64_t ps) {
  return (ps + PS_PER_NS / 2) / PS_PER_NS;
}

bool vcd_writer_open(vcd_writer *self, const char *path, lc747_part part, fault *why) {
  static const char *const labels[HOST_PIN_COUNT] = {"CS",  "SCLK", "SIN", "RST",
                                                     "SCL", "SDA",  "CS2", "CPDT"};
  *self = (vcd_writer){.pins = host_pins_of(part)};
  if (!out_file_open(&self->file, path, why)) return false;
  FILE *out = self->file.stream;
  fprintf(out,
          "$version lc747 " LC747_VERSION " $end\n$timescale 1 ns $end\n$scope module %s $end\n",
          lc747_describe_part(part)->name);
  for (host_pin pin = 0; pin < HOST_PIN_COUNT; pin++)
    if (host_high(self->pins, pin))
      fprintf(out, "$var wire 1 %c %s $end\n", code_of(pin),
              pin == HOST_CS && part_has_input(part, LC747_CS2_N) ? "CS1" : labels[pin]);
  fputs("$upscope $end\n$enddefinitions $end\n", out);
  return true;
}

bool vcd_writer_put(vcd_writer *self, host_state state, fault *why) {
  const host_levels changed = self->pins & (self->started ? state.levels ^ self->levels : 0xFF);
  if (!changed) return true;
  self->started = true;
  self->levels = state.levels;
  char line[64];
  int length = snprintf(line, sizeof line, "#%" PRId64, nearest_ns(state.ps));
  for (host_pin pin = 0; pin < HOST_PIN_COUNT; pin++) {
    if (!host_high(changed, pin)) continue;
    line[length++] = ' ';
    line[length++] = (char)('0' + host_high(state.levels, pin));
    line[length++] = code_of(pin);
  }
  line[length++] = '\n';
  return out_file_write(&self->file, line, (size_t)length, why);
}

bool vcd_writer_commit(vcd_writer *self, int64_t end_ps, fault *why) {
  fprintf(self->file.stream, "#%" PRId64 "\n", nearest_ns(end_ps));
  return out_file_commit(&self->file, why);
}
