// SPDX-License-Identifier: MIT
// Prints a starting wrapper.
#include "tb/command/dut/wrapper.h"

#include "sim/engine/pins.h"
#include "tb/bench/match/outputs.h"

enum { NOTE_COLUMN = 34 };

static const char *const INPUT_NOTES[INPUT_COUNT] = {
    [LC747_CS_N] = "low during a transfer",
    [LC747_SCLK] = "a bit is taken as it rises",
    [LC747_SIN] = "the bit, LSB first",
    [LC747_RST_N] = "clears the registers",
    [LC747_CVIN] = "video, 4 mV a step",
    [LC747_SYNIN] = "video for the sync separator",
    [LC747_CVCR] = "SECAM chroma, centred on 512",
    [LC747_SDA] = "the wire, with your own pull-down",
    [LC747_LC_STEP] = "the LC oscillator, in 65536ths of CLK_HZ",
};

static int print_port(FILE *out, const char *direction, unsigned width, const char *name) {
  char range[16] = "";
  if (width > 1) snprintf(range, sizeof range, "[%2u:0]", width - 1);
  return fprintf(out, "    %-6s wire %6s %s", direction, range, name);
}

// An input is never the last port, so it takes its comma with it.
static void print_input(FILE *out, unsigned width, const char *name, const char *note) {
  const int used = print_port(out, "input", width, name);
  if (note)
    fprintf(out, ",%*s// %s\n", NOTE_COLUMN - used, "", note);
  else
    fputs(",\n", out);
}

static unsigned width_of(const named_output *output) {
  return bits_to_hold(output_value(output->bits, output->bits));
}

static void print_ports(lc747_part part, FILE *out) {
  const lc747_part_info *info = lc747_describe_part(part);
  print_input(out, 1, "clk", NULL);
  print_input(out, 1, "por", "power-on reset: set synchronisers to idle too");
  for (lc747_input input = 0; input < (lc747_input)INPUT_COUNT; input++) {
    const lc747_input_info *pin = lc747_describe_input(part, input);
    if (pin) print_input(out, bits_to_hold(pin->most), pin->name, INPUT_NOTES[input]);
  }
  print_input(out, 1, "font_we", "during por, with --font or --load-font");
  print_input(out, bits_to_hold(info->glyphs - 1U) + bits_to_hold(info->cell_height - 1U),
              "font_addr", "{code, line}");
  print_input(out, info->cell_width, "font_data", "the leftmost dot on top");
  named_output each;
  for (size_t i = 0; output_at(i, &each); i++) {
    if (!(each.bits & outputs_of(part))) continue;
    fputs(i ? ",\n" : "\n", out);
    print_port(out, "output", width_of(&each), each.name);
  }
}

void wrapper_print(lc747_part part, FILE *out) {
  const char *name = lc747_describe_part(part)->name;
  fprintf(
      out,
      "// Your design as an %s, for `lc747 dut`. Keep this module's name, parameter and ports.\n"
      "// The manual's spec/cores.md describes them. Inputs that you do not need may stay open.\n"
      "module %s #(\n    parameter integer CLK_HZ = %d\n) (\n",
      name, name, LC747_CLOCK_DEFAULT_HZ);
  print_ports(part, out);
  fputs(
      "\n);\n  // Put your design here. Remove the line of each output that it drives, and name\n"
      "  // those outputs in --outputs.\n\n",
      out);
  named_output each;
  for (size_t i = 0; output_at(i, &each); i++)
    if (each.bits & outputs_of(part))
      fprintf(out, "  assign %s = %u'd0;\n", each.name, width_of(&each));
  fputs("endmodule\n", out);
}
