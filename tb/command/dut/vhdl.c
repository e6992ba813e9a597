// SPDX-License-Identifier: MIT
#include "tb/command/dut/vhdl.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "sim/base/memory.h"
#include "sim/base/out_file.h"
#include "sim/base/process.h"
#include "tb/command/dut/vhdl_mend.h"

bool vhdl_is_source(const char *path) {
  const char *ending = strrchr(path, '.');
  return ending && (strcasecmp(ending, ".vhd") == 0 || strcasecmp(ending, ".vhdl") == 0);
}

static bool synthesise(const vhdl_design *design, const char *ghdl, const char *format, FILE *to,
                       int messages, fault *why) {
  const char *const first[] = {ghdl,        "--synth",     "--std=08", "-fsynopsys",
                               "-frelaxed", "--no-formal", format};
  const size_t room = COUNT_OF(first) + design->words.count + design->sources.count + 4;
  const char **words = memory_zeroed(room, sizeof *words), **end = words;
  char *generic = design->clock ? memory_printf("-gCLK_HZ=%s", design->clock) : NULL;
  for (size_t i = 0; i < COUNT_OF(first); i++) *end++ = first[i];
  if (generic) *end++ = generic;
  for (size_t i = 0; i < design->words.count; i++) *end++ = design->words.words[i];
  for (size_t i = 0; i < design->sources.count; i++) *end++ = design->sources.words[i];
  *end++ = "-e";
  *end = design->entity;
  process running = {0};
  const int error = process_start(&running, words, fileno(to), messages);
  const int status = error ? 0 : process_wait(&running);
  lseek(fileno(to), 0, SEEK_SET);
  free(generic);
  free((void *)words);
  if (error) return fault_system(why, ghdl, "cannot run: %s", strerror(error));
  return status == 0 || fault_input(why, NULL, 0, "GHDL refused the design; see above");
}

bool vhdl_translate(const vhdl_design *design, const char *path, fault *why) {
  const char *named = getenv("GHDL"), *ghdl = named && *named ? named : "ghdl";
  if (!process_exists(ghdl))
    return fault_input(why, ghdl, 0, "not found: install GHDL, or name it in the variable GHDL");
  FILE *verilog = tmpfile(), *netlist = tmpfile();
  out_file file = {0};
  // The second run would only repeat the messages of the first.
  const bool good =
      ((verilog && netlist) || fault_system(why, NULL, "no temporary file: %s", strerror(errno))) &&
      synthesise(design, ghdl, "--out=verilog", verilog, STDERR_FILENO, why) &&
      synthesise(design, ghdl, "--out=raw-vhdl", netlist, fileno(netlist), why) &&
      out_file_open(&file, path, why) &&
      vhdl_mend(verilog, netlist, design->entity, file.stream, why) && out_file_commit(&file, why);
  if (!good) out_file_discard(&file);
  if (verilog) fclose(verilog);
  if (netlist) fclose(netlist);
  return good;
}
