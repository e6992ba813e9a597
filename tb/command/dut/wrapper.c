// SPDX-License-Identifier: MIT
// Prints a starting wrapper.
#include "tb/command/dut/wrapper.h"

#include "sim/base/parts.h"
#include "sim/engine/pins.h"
#include "tb/bench/match/outputs.h"

enum { NOTE_COLUMN = 34 };
enum { BLOCK_OUTPUTS = LC747_OUT_CHARACTER | LC747_OUT_BORDER | LC747_OUT_BLANK };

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

static bool in_block(lc747_input input) {
  return input == LC747_CS_N || input == LC747_SCLK || input == LC747_SIN || input == LC747_RST_N;
}

// A block has the same names on every part.
static const char *block_name(lc747_part part, lc747_input input) {
  return input == LC747_CS_N ? "cs_n" : lc747_describe_input(part, input)->name;
}

static void print_ports(lc747_part part, bool block, FILE *out) {
  const lc747_part_info *info = lc747_describe_part(part);
  print_input(out, 1, "clk", NULL);
  print_input(out, 1, "por", "power-on reset: set synchronisers to idle too");
  for (lc747_input input = 0; input < (lc747_input)INPUT_COUNT; input++) {
    const lc747_input_info *pin = lc747_describe_input(part, input);
    if (pin && (!block || in_block(input)))
      print_input(out, bits_to_hold(pin->most), block ? block_name(part, input) : pin->name,
                  INPUT_NOTES[input]);
  }
  if (block) {
    print_input(out, 1, "dot_clock", "one cycle a dot; it runs during por too");
    print_input(out, 1, "hsync", "high for 4.7 us from the start of each line");
    print_input(out, 1, "vsync", "high for three lines from the start of each field");
  }
  print_input(out, 1, "font_we", "during por, with --font or --load-font");
  print_input(out, bits_to_hold(info->glyphs - 1U) + bits_to_hold(info->cell_height - 1U),
              "font_addr", "{code, line}");
  print_input(out, info->cell_width, "font_data", "the leftmost dot on top");
  named_output each;
  for (size_t i = 0, count = 0; output_at(i, &each); i++) {
    if (!(each.bits & (block ? BLOCK_OUTPUTS : outputs_of(part)))) continue;
    fputs(count++ ? ",\n" : "\n", out);
    print_port(out, "output", width_of(&each), each.name);
  }
}

static void print_head(lc747_part part, bool block, FILE *out) {
  fprintf(out, "module %s%s #(\n    parameter integer CLK_HZ = %d\n) (\n",
          lc747_describe_part(part)->name, block ? "_block" : "", LC747_CLOCK_DEFAULT_HZ);
  print_ports(part, block, out);
  fputs("\n);\n", out);
}

static void print_end(pin_word idle, FILE *out) {
  named_output each;
  for (size_t i = 0; output_at(i, &each); i++)
    if (each.bits & idle) fprintf(out, "  assign %s = %u'd0;\n", each.name, width_of(&each));
  fputs("endmodule\n", out);
}

static const char PLACE[] =
    "  // Put your design here. Remove the line of each output that it drives, and name\n"
    "  // those outputs in --outputs.\n\n";

void wrapper_print(lc747_part part, FILE *out) {
  fprintf(
      out,
      "// Your design as an %s, for `lc747 dut`. Keep this module's name, parameter and ports.\n"
      "// The manual's spec/cores.md describes them. Inputs that you do not need may stay open.\n",
      lc747_describe_part(part)->name);
  print_head(part, false, out);
  fputs(PLACE, out);
  print_end(outputs_of(part), out);
}

void wrapper_print_block(lc747_part part, FILE *out) {
  fprintf(out,
          "// Your design as the digital part of an %s, for `lc747 dut --match dot`. Keep this\n"
          "// module's name, parameter and ports. hsync and vsync change as dot_clock falls.\n",
          lc747_describe_part(part)->name);
  print_head(part, true, out);
  fputs(PLACE, out);
  print_end(BLOCK_OUTPUTS, out);
}

void wrapper_print_adapter(lc747_part part, FILE *out) {
  print_head(part, false, out);
  fprintf(out,
          "  wire dot_clock, hsync, vsync;\n"
          "  lc747_block_timing #(.CLK_HZ(CLK_HZ)) timing (\n"
          "      .clk(clk), .por(por), .synin(synin), .lc_step(%s),\n"
          "      .dot_clock(dot_clock), .hsync(hsync), .vsync(vsync));\n"
          "  %s_block #(.CLK_HZ(CLK_HZ)) block (\n"
          "      .clk(clk), .por(por), .cs_n(%s), .sclk(sclk), .sin(sin), .rst_n(rst_n),\n"
          "      .dot_clock(dot_clock), .hsync(hsync), .vsync(vsync), .font_we(font_we),\n"
          "      .font_addr(font_addr), .font_data(font_data),\n"
          "      .character(character), .border(border), .blank(blank));\n",
          part_has_input(part, LC747_LC_STEP) ? "lc_step" : "15'd0",
          lc747_describe_part(part)->name, lc747_describe_input(part, LC747_CS_N)->name);
  print_end(outputs_of(part) & ~(pin_word)BLOCK_OUTPUTS, out);
}
