// SPDX-License-Identifier: MIT
#include "tb/command/dut/vhdl_mend.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/memory.h"

enum { NAME_SIZE = 256 };

typedef struct {
  FILE *netlist, *to;
  char *line;  // of the netlist
  size_t size;
  char target[NAME_SIZE];  // of the present `case`; "" if there is none, or it has a default
} mender;

// Writes text, with each string of bits as a number.
static void put_numbers(const char *text, FILE *to) {
  for (; *text; text++) {
    const size_t bits = *text == '"' ? strspn(text + 1, "01XZ") : 0;
    if (bits && text[bits + 1] == '"') {
      fprintf(to, "%zu'b%.*s", bits, (int)bits, text + 1);
      text += bits + 1;
    } else {
      fputc(*text, to);
    }
  }
}

// The value for `others` of the selection that drives the target. Both files have the same order.
static char *find_others(mender *self) {
  bool inside = false;
  while (getline(&self->line, &self->size, self->netlist) > 0) {
    char name[NAME_SIZE], *end = strstr(self->line, " when others;");
    if (sscanf(self->line, " with %*s select %255s", name) == 1)
      inside = strcmp(name, self->target) == 0;
    if (!inside || !end) continue;
    *end = '\0';
    return self->line + strspn(self->line, " ");
  }
  return NULL;
}

static bool put_default(mender *self, fault *why) {
  const char *value = find_others(self);
  if (!value)
    return fault_input(why, NULL, 0, "GHDL left a `case` with no `others`; use a newer GHDL");
  fprintf(self->to, "      default: %s <= ", self->target);
  // One bit is written '1', and a row of equal ones may be (7 downto 0 => 'X').
  const char *bit = strchr(value, '\'');
  if (bit)
    fprintf(self->to, "{$bits(%s){1'b%c}}", self->target, bit[1]);
  else
    put_numbers(value, self->to);
  fputs(";\n", self->to);
  return true;
}

// The caller frees the result.
static char *with_signs(const char *line) {
  char name[NAME_SIZE], a[NAME_SIZE], b[NAME_SIZE], kind[4], sign = 0;
  if (sscanf(line, " assign %255s = $signed(%255[^)]) >> %255[^>;]", name, a, b) == 3)
    return memory_printf("  assign %s = $signed(%s) >>> %s;\n", name, a, b);
  if (sscanf(line, " %255s <= std_logic_vector(abs $signed(%255[^)]", name, a) == 2)
    return memory_printf("  assign %s = $signed(%s) < 0 ? -%s : %s;\n", name, a, a, a);
  if (sscanf(line, " assign %255s = %255s %c %255[^;]; // s%3s", name, a, &sign, b, kind) != 5 ||
      !strchr("/%", sign))
    return memory_printf("%s", line);
  if (strcmp(kind, "mod") != 0)
    return memory_printf("  assign %s = $signed(%s) %c $signed(%s);\n", name, a, sign, b);
  // The 0 makes the sum at least 32 bits wide.
  return memory_printf(
      "  assign %s = (0 + $signed(%s) %% $signed(%s) + $signed(%s)) %% $signed(%s);\n", name, a, b,
      b, b);
}

static bool put_line(mender *self, const char *line, fault *why) {
  char name[NAME_SIZE];
  const char *first = line + strspn(line, " ");
  if (strncmp(first, "default:", strlen("default:")) == 0) {
    *self->target = '\0';
  } else if (sscanf(first, "%*[0-9]'b%*[01]: %255s", name) == 1) {
    snprintf(self->target, sizeof self->target, "%s", name);
  } else if (strcmp(first, "endcase\n") == 0 && *self->target) {
    if (!put_default(self, why)) return false;
    *self->target = '\0';
  }
  if (strstr(line, "1'b0; // posedge") || strstr(line, "1'b0; // negedge"))
    fputs("note: GHDL has turned a clock edge into a constant, so a register may be missing\n",
          stderr);
  char *mended = with_signs(line);
  put_numbers(mended, self->to);
  free(mended);
  return true;
}

bool vhdl_mend(FILE *verilog, FILE *netlist, const char *entity, FILE *to, fault *why) {
  // The user can do nothing about these warnings.
  static const char *const warnings[] = {"WIDTH", "COMBDLY", "INITIALDLY"};
  for (size_t i = 0; i < COUNT_OF(warnings); i++)
    fprintf(to, "// verilator lint_off %s\n", warnings[i]);
  mender self = {.netlist = netlist, .to = to};
  char *line = NULL, *head = memory_printf("module %s\n", entity ? entity : "");
  size_t size = 0;
  bool good = true, any = false;
  while (good && getline(&line, &size, verilog) > 0) {
    any |= strncmp(line, "module ", strlen("module ")) == 0;
    if (strcasecmp(line, head) == 0)
      fprintf(to, "module %s #(parameter integer CLK_HZ = 0)\n", entity);
    else
      good = put_line(&self, line, why);
  }
  free(self.line);
  free(head);
  free(line);
  return good && (any || fault_input(why, NULL, 0, "GHDL made no Verilog of the design"));
}
