// SPDX-License-Identifier: MIT
// Combinational logic as a graph of gates. Constants are folded and equal gates shared as it grows.
#ifndef TB_VERIFY_MUTATE_TOOL_GRAPH_H
#define TB_VERIFY_MUTATE_TOOL_GRAPH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Twice a node's index, plus 1 for its inverse. Node 0 is the constant.
typedef uint32_t literal;
enum { LITERAL_FALSE, LITERAL_TRUE };

typedef enum { GATE_CONSTANT, GATE_VARIABLE, GATE_AND, GATE_XOR, GATE_MUX } gate_kind;

typedef struct {
  gate_kind kind;
  // A variable's number is in[0]. A multiplexer gives in[0] ? in[1] : in[2].
  literal in[3];
} gate;

// A gate comes after its inputs.
typedef struct {
  gate *gates;
  size_t count;
  uint32_t *table;  // of indices, by hash
} graph;

static inline literal literal_not(literal of) {
  return of ^ 1;
}

static inline size_t gate_inputs(const gate *of) {
  return of->kind == GATE_MUX ? 3 : of->kind >= GATE_AND ? 2 : 0;
}

graph graph_new(void);
void graph_free(graph *self);

literal graph_variable(graph *self, uint32_t number);
literal graph_and(graph *self, literal a, literal b);
literal graph_or(graph *self, literal a, literal b);
literal graph_xor(graph *self, literal a, literal b);
literal graph_mux(graph *self, literal select, literal high, literal low);

// Marks, by gate, a literal and all that it depends on.
void graph_mark(const graph *self, literal of, bool *marked);

// Builds `from` again with these literals in place of its variables, and translates the sinks.
void graph_copy(graph *self, const graph *from, const literal *variables, const literal *sinks,
                size_t count, literal *copied);

#endif
