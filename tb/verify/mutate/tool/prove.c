// SPDX-License-Identifier: MIT
// The registers that simulation saw to differ start apart. Each counterexample that parts another
// adds it, until there is a proof, a difference at the pins, or no answer.
#include "tb/verify/mutate/tool/prove.h"

#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/out_file.h"
#include "tb/verify/mutate/tool/miter.h"
#include "tb/verify/mutate/tool/shell.h"

enum { MOST_ROUNDS = 8 };

typedef enum { ANSWER_PROVED, ANSWER_PARTS, ANSWER_NONE, ANSWER_FAULT } answer;

static answer ask_abc(const char *path, unsigned seconds, unsigned long *output, fault *why) {
  char *script = memory_printf("read_blif %s; strash; scleanup; pdr -t -T %u", path, seconds);
  char *printed = shell_run((const char *const[]){"yosys-abc", "-c", script, NULL}, why);
  free(script);
  if (!printed) return ANSWER_FAULT;
  const char *parted =
      strstr(printed, " was asserted in frame") ? strstr(printed, "Output ") : NULL;
  if (parted) *output = strtoul(parted + strlen("Output "), NULL, 10);
  answer given = ANSWER_FAULT;
  if (parted)
    given = ANSWER_PARTS;
  else if (strstr(printed, "Property proved"))
    given = ANSWER_PROVED;
  else if (strstr(printed, "Property UNDECIDED"))
    given = ANSWER_NONE;
  else
    fault_set(why, STATUS_SYSTEM, "yosys-abc", 0, "gave no verdict: %.1500s", printed);
  free(printed);
  return given;
}

static answer try_once(const netlist *design, size_t index, bool *apart, const char *path,
                       unsigned seconds, unsigned long *output, fault *why) {
  out_file file = {0};
  if (!out_file_open(&file, path, why)) return ANSWER_FAULT;
  const bool can_part = miter_write(design, index, apart, file.stream);
  if (!out_file_commit(&file, why)) return ANSWER_FAULT;
  return can_part ? ask_abc(path, seconds, output, why) : ANSWER_PROVED;
}

static void describe(const netlist *design, const bool *apart, const char *outcome, proof *result) {
  size_t used = (size_t)snprintf(result->note, sizeof result->note, "%s", outcome);
  const char *lead = "; it reaches";
  for (uint32_t i = 0; i < design->layout.states && used < sizeof result->note; i++) {
    if (!apart[i] || strstr(result->note, design->state_names[i])) continue;
    used += (size_t)snprintf(result->note + used, sizeof result->note - used, "%s %s", lead,
                             design->state_names[i]);
    lead = "";
  }
}

bool prove(const netlist *design, const ledger *book, size_t index, unsigned seconds, proof *result,
           fault *why) {
  const uint32_t states = design->layout.states;
  bool *apart = memory_zeroed(states, sizeof *apart);
  if (book->mutants[index].strayed) memcpy(apart, book->mutants[index].strayed, states);
  char *path = memory_printf("%s/miter%zu.blif", book->folder, index);
  answer given = ANSWER_PARTS;
  unsigned long output = 0;
  for (unsigned round = 0; round < MOST_ROUNDS && given == ANSWER_PARTS && output < states;
       round++) {
    given = try_once(design, index, apart, path, seconds, &output, why);
    for (uint32_t i = 0; given == ANSWER_PARTS && output < states && i < states; i++)
      apart[i] |= !strcmp(design->state_names[i], design->state_names[output]);
  }
  result->proved = given == ANSWER_PROVED;
  describe(design, apart,
           result->proved                              ? "proved"
           : given == ANSWER_PARTS && output == states ? "a pin or a write to RAM can differ"
                                                       : "no proof was found",
           result);
  if (result->proved) remove(path);
  free(path);
  free(apart);
  return given != ANSWER_FAULT;
}
