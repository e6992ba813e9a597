// SPDX-License-Identifier: MIT
#include "tb/verify/mutate/tool/graph.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"

enum { TABLE_SIZE = 1 << 18, MOST_GATES = TABLE_SIZE / 2 };

graph graph_new(void) {
  return (graph){.gates = memory_zeroed(MOST_GATES, sizeof(gate)),
                 .count = 1,
                 .table = memory_zeroed(TABLE_SIZE, sizeof(uint32_t))};
}

void graph_free(graph *self) {
  free(self->gates);
  free(self->table);
}

static literal find_or_add(graph *self, gate wanted) {
  uint32_t hash = wanted.kind;
  for (size_t i = 0; i < 3; i++) hash = (hash ^ wanted.in[i]) * 0x9E3779B1U >> 7;
  for (;; hash++) {
    uint32_t *index = &self->table[hash % TABLE_SIZE];
    if (!*index) {
      assert(self->count < MOST_GATES);
      *index = (uint32_t)self->count++;
      self->gates[*index] = wanted;
    }
    if (!memcmp(&self->gates[*index], &wanted, sizeof wanted)) return 2 * *index;
  }
}

literal graph_variable(graph *self, uint32_t number) {
  return find_or_add(self, (gate){GATE_VARIABLE, {number}});
}

literal graph_and(graph *self, literal a, literal b) {
  if (a > b) return graph_and(self, b, a);
  if (a == LITERAL_FALSE || a == literal_not(b)) return LITERAL_FALSE;
  if (a == LITERAL_TRUE || a == b) return b;
  return find_or_add(self, (gate){GATE_AND, {a, b}});
}

literal graph_or(graph *self, literal a, literal b) {
  return literal_not(graph_and(self, literal_not(a), literal_not(b)));
}

literal graph_xor(graph *self, literal a, literal b) {
  if (a > b) return graph_xor(self, b, a);
  if (a <= LITERAL_TRUE) return a ^ b;
  if (a / 2 == b / 2) return a ^ b;
  return find_or_add(self, (gate){GATE_XOR, {a & ~1U, b & ~1U}}) ^ ((a ^ b) & 1);
}

literal graph_mux(graph *self, literal select, literal high, literal low) {
  if (select & 1) return graph_mux(self, literal_not(select), low, high);
  if (select == LITERAL_FALSE || high == low) return low;
  if (high == LITERAL_TRUE) return graph_or(self, select, low);
  if (low == LITERAL_TRUE) return graph_or(self, literal_not(select), high);
  if (high == LITERAL_FALSE) return graph_and(self, literal_not(select), low);
  if (low == LITERAL_FALSE) return graph_and(self, select, high);
  return find_or_add(self, (gate){GATE_MUX, {select, high, low}});
}

void graph_mark(const graph *self, literal of, bool *marked) {
  if (marked[of / 2]) return;
  marked[of / 2] = true;
  const gate *each = &self->gates[of / 2];
  for (size_t k = 0; k < gate_inputs(each); k++) graph_mark(self, each->in[k], marked);
}

void graph_copy(graph *self, const graph *from, const literal *variables, const literal *sinks,
                size_t count, literal *copied) {
  literal *copies = memory_zeroed(from->count, sizeof *copies);
  for (size_t i = 1; i < from->count; i++) {
    const gate *each = &from->gates[i];
    literal in[3] = {0};
    for (size_t k = 0; k < gate_inputs(each); k++)
      in[k] = copies[each->in[k] / 2] ^ (each->in[k] & 1);
    copies[i] = each->kind == GATE_VARIABLE ? variables[each->in[0]]
                : each->kind == GATE_AND    ? graph_and(self, in[0], in[1])
                : each->kind == GATE_XOR    ? graph_xor(self, in[0], in[1])
                                            : graph_mux(self, in[0], in[1], in[2]);
  }
  for (size_t i = 0; i < count; i++) copied[i] = copies[sinks[i] / 2] ^ (sinks[i] & 1);
  free(copies);
}
