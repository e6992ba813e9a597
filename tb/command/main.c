// SPDX-License-Identifier: MIT
// The `lc747` command.
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "c_model/lc747.h"
#include "sim/base/memory.h"
#include "sim/base/words.h"
#include "tb/bench/progress.h"
#include "tb/command/commands.h"

static const struct {
  const char *name;
  command_fn *run;
  const char *summary;
} commands[] = {
    {"run", command_run, "Play scripts on a chip, and compare its RTL with its model"},
    {"decode", command_decode, "Print a logic-analyser capture as named commands, or as a script"},
    {"dut", command_dut, "Build your own Verilog, and check it against the model"},
    {"compare", command_compare, "Check a recording of a real chip's CVOUT against the model"},
    {"font", command_font, "Convert, draw or recover a font"},
    {"regress", command_regress, "Co-simulate seeded random runs"},
    {"send", command_send, "Play a script on an FPGA board, through its serial port"},
};

static void print_help(FILE *out) {
  fputs("Usage: lc747 COMMAND [options]\n\n", out);
  for (size_t i = 0; i < COUNT_OF(commands); i++)
    fprintf(out, "  %-10s%s\n", commands[i].name, commands[i].summary);
  fputs("\n`lc747 COMMAND --help` lists a command's options.\n", out);
}

static bool dispatch(int argc, char **argv, fault *why) {
  if (argc < 2) {
    print_help(stderr);
    *why = (fault){.status = STATUS_BAD_INPUT};
    return false;
  }
  if (!strcmp(argv[1], "--help") || !strcmp(argv[1], "-h") || !strcmp(argv[1], "help")) {
    print_help(stdout);
    return true;
  }
  if (!strcmp(argv[1], "--version")) {
    puts("lc747 " LC747_VERSION);
    return true;
  }
  size_t index = 0;
  return WORD_LOOKUP(argv[1], "command", commands, &index, why) &&
         commands[index].run(argc - 1, argv + 1, why);
}

int main(int argc, char **argv) {
  progress_catch_signals();
  fault why;
  if (dispatch(argc, argv, &why)) why = (fault){.status = STATUS_PASS};
  if ((fflush(stdout) != 0 || ferror(stdout)) && why.status == STATUS_PASS)
    fault_set(&why, STATUS_SYSTEM, "standard output", 0, "cannot write: %s", strerror(errno));
  if (*why.text) fprintf(stderr, "%s\n", why.text);
  progress_pass_on_signal();
  return (int)why.status;
}
