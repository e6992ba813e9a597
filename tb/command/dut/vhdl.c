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

bool vhdl_is_source(const char *path) {
  const char *ending = strrchr(path, '.');
  return ending && (strcasecmp(ending, ".vhd") == 0 || strcasecmp(ending, ".vhdl") == 0);
}

static bool synthesise(const vhdl_design *design, const char *ghdl, FILE *to, fault *why) {
  const char *const first[] = {ghdl,        "--synth",     "--std=08",     "-fsynopsys",
                               "-frelaxed", "--no-formal", "--out=verilog"};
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
  const int error = process_start(&running, words, fileno(to), STDERR_FILENO);
  const int status = error ? 0 : process_wait(&running);
  free(generic);
  free((void *)words);
  if (error) return fault_system(why, ghdl, "cannot run: %s", strerror(error));
  return status == 0 || fault_input(why, NULL, 0, "GHDL refused the design; see above");
}

// False if there is no module in it.
static bool copy_modules(FILE *from, const char *entity, FILE *to) {
  char *line = NULL, *head = memory_printf("module %s\n", entity ? entity : "");
  size_t size = 0;
  bool any = false;
  // Of this Verilog, the user can mend nothing.
  fputs(
      "// verilator lint_off WIDTH\n// verilator lint_off COMBDLY\n"
      "// verilator lint_off INITIALDLY\n// verilator lint_off LATCH\n",
      to);
  for (rewind(from); getline(&line, &size, from) > 0;) {
    any |= strncmp(line, "module ", strlen("module ")) == 0;
    if (strcasecmp(line, head) == 0)
      fprintf(to, "module %s #(parameter integer CLK_HZ = 0)\n", entity);
    else
      fputs(line, to);
  }
  free(head);
  free(line);
  return any;
}

bool vhdl_translate(const vhdl_design *design, const char *path, fault *why) {
  const char *named = getenv("GHDL"), *ghdl = named && *named ? named : "ghdl";
  if (!process_exists(ghdl))
    return fault_input(why, ghdl, 0, "not found: install GHDL, or name it in the variable GHDL");
  FILE *raw = tmpfile();
  if (!raw) return fault_system(why, NULL, "no temporary file: %s", strerror(errno));
  out_file file = {0};
  const bool good = synthesise(design, ghdl, raw, why) && out_file_open(&file, path, why) &&
                    (copy_modules(raw, design->entity, file.stream) ||
                     fault_input(why, NULL, 0, "GHDL made no Verilog of the design")) &&
                    out_file_commit(&file, why);
  if (!good) out_file_discard(&file);
  fclose(raw);
  return good;
}
