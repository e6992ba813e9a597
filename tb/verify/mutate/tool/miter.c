// SPDX-License-Identifier: MIT
#include "tb/verify/mutate/tool/miter.h"

#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"

enum { ORIGINAL, MUTANT, SIDES, POWER_ON_TICKS = 512 };

typedef struct {
  literal value, next;
  bool starts_high;
} latch;

typedef struct {
  const netlist *design;
  miter_start start;
  graph logic;
  uint32_t variables;
  latch *latches;
  size_t latch_count;
  literal *sources[SIDES];  // the design's states and inputs
  literal *sinks[SIDES];
} miter;

static literal free_value(miter *self) {
  return graph_variable(&self->logic, self->variables++);
}

static latch *add_latch(miter *self, bool starts_high) {
  self->latches[self->latch_count] = (latch){free_value(self), LITERAL_FALSE, starts_high};
  return &self->latches[self->latch_count++];
}

static void set_switches(const netlist *design, literal *sources, size_t on) {
  for (size_t i = 0; i < design->mutants; i++)
    sources[design->layout.states + design->switches[i]] = i == on;
}

// Each is a constant if `por` gives it that from any state and with any inputs; else above those.
static literal *first_states(const miter *self, size_t mutant_index) {
  const netlist *design = self->design;
  const size_t ticks = self->start == FROM_POWER_ON ? POWER_ON_TICKS : 0;
  const circuit_layout *layout = &design->layout;
  const uint32_t count = layout->states + layout->inputs;
  literal *sources = memory_zeroed(count, sizeof *sources);
  literal *states = memory_zeroed(layout->states, sizeof *states);
  for (uint32_t i = 0; i < layout->states; i++) states[i] = LITERAL_TRUE + 1;
  for (size_t tick = 0, known = 0, before = SIZE_MAX; known != before && tick < ticks; tick++) {
    graph step = graph_new();
    for (uint32_t i = 0; i < count; i++)
      sources[i] =
          i < layout->states && states[i] <= LITERAL_TRUE ? states[i] : graph_variable(&step, i);
    sources[layout->states + design->por.first] = LITERAL_TRUE;
    set_switches(design, sources, mutant_index);
    graph_copy(&step, &design->logic, sources, design->sinks, layout->states, states);
    graph_free(&step);
    before = known;
    known = 0;
    for (uint32_t i = 0; i < layout->states; i++) known += states[i] <= LITERAL_TRUE;
  }
  free(sources);
  return states;
}

static void add_inputs(miter *self, size_t mutant_index) {
  const netlist *design = self->design;
  const uint32_t states = design->layout.states;
  literal *inputs = self->sources[ORIGINAL] + states;
  for (uint32_t i = 0; i < design->layout.inputs; i++) inputs[i] = free_value(self);
  latch *was_on = add_latch(self, true);
  literal *por = &inputs[design->por.first];
  was_on->next = *por = graph_and(&self->logic, *por, was_on->value);
  inputs[design->font_we.first] = graph_and(&self->logic, inputs[design->font_we.first], *por);
  memcpy(self->sources[MUTANT] + states, inputs, design->layout.inputs * sizeof *inputs);
  set_switches(design, self->sources[ORIGINAL], SIZE_MAX);
  set_switches(design, self->sources[MUTANT], mutant_index);
}

// latches[side][state] receives the latch of each state; the mutant's is NULL if it is shared.
static void add_states(miter *self, size_t mutant_index, bool *apart, latch **latches[SIDES]) {
  literal *initial[SIDES] = {first_states(self, SIZE_MAX), first_states(self, mutant_index)};
  const literal is_first = add_latch(self, true)->value;
  for (uint32_t i = 0; i < self->design->layout.states; i++) {
    const literal undefined = free_value(self);
    apart[i] |= initial[ORIGINAL][i] <= LITERAL_TRUE && initial[MUTANT][i] != initial[ORIGINAL][i];
    for (size_t side = ORIGINAL; side <= (apart[i] ? MUTANT : ORIGINAL); side++) {
      latches[side][i] = add_latch(self, initial[side][i] == LITERAL_TRUE);
      const literal held = latches[side][i]->value;
      self->sources[side][i] = self->sources[MUTANT][i] =
          initial[side][i] <= LITERAL_TRUE ? held
                                           : graph_mux(&self->logic, is_first, undefined, held);
    }
  }
  free(initial[ORIGINAL]);
  free(initial[MUTANT]);
}

static literal differ(miter *self, bits sinks) {
  literal any = LITERAL_FALSE;
  for (uint32_t i = sinks.first; i < sinks.first + sinks.width; i++)
    any = graph_or(&self->logic, any,
                   graph_xor(&self->logic, self->sinks[ORIGINAL][i], self->sinks[MUTANT][i]));
  return any;
}

static literal is_below(graph *logic, const literal *number, uint32_t width, uint32_t limit) {
  literal below = LITERAL_FALSE;
  for (uint32_t i = 0; i < width; i++)
    below = (limit >> i & 1 ? graph_or : graph_and)(logic, literal_not(number[i]), below);
  return limit >> width ? LITERAL_TRUE : below;
}

static void drop_writes_beyond(miter *self, const ram_layout *ram) {
  for (size_t side = ORIGINAL; side < SIDES; side++) {
    literal *sinks = self->sinks[side];
    const literal within = is_below(&self->logic, sinks + ram->write_address.first,
                                    ram->write_address.width, ram->words);
    literal *enables = sinks + ram->write_enable.first;
    for (uint32_t i = 0; i < ram->write_enable.width; i++)
      enables[i] = graph_and(&self->logic, enables[i], within);
  }
}

// One bit of the word at `address`, among the 1 << `width` words from `first`.
static literal look_up(graph *logic, const ram_layout *rom, const literal *address, uint32_t width,
                       size_t first, uint32_t bit) {
  if (!width--) return rom->contents[first * rom->read_data.width + bit] == '1';
  const literal high = look_up(logic, rom, address, width, first + ((size_t)1 << width), bit);
  return graph_mux(logic, address[width], high, look_up(logic, rom, address, width, first, bit));
}

// Gives the read register its next value. Returns whether the two sides write differently.
static literal connect_ram(miter *self, const ram_layout *ram) {
  graph *logic = &self->logic;
  const bool is_rom = !ram->write_enable.width && !strchr(ram->contents, 'x');
  const literal elsewhere = differ(self, ram->read_address);
  for (uint32_t i = 0; i < ram->read_data.width; i++) {
    literal fetched[SIDES] = {free_value(self)};
    fetched[MUTANT] = graph_mux(logic, elsewhere, free_value(self), fetched[ORIGINAL]);
    for (size_t side = ORIGINAL; side < SIDES; side++) {
      const literal *address = self->sinks[side] + ram->read_address.first;
      if (is_rom) fetched[side] = look_up(logic, ram, address, ram->read_address.width, 0, i);
      literal *next = &self->sinks[side][ram->read_data.first + i];
      *next = graph_mux(logic, self->sinks[side][ram->read_enable.first], fetched[side], *next);
    }
  }
  drop_writes_beyond(self, ram);
  literal writing = LITERAL_FALSE;
  for (uint32_t i = 0; i < ram->write_enable.width; i++)
    writing = graph_or(logic, writing, self->sinks[ORIGINAL][ram->write_enable.first + i]);
  const literal address = differ(self, ram->write_address);
  const literal written = graph_or(logic, address, differ(self, ram->write_data));
  const literal misdirected = graph_and(logic, writing, written);
  return graph_or(logic, differ(self, ram->write_enable), misdirected);
}

static void put_buffer(literal from, const char *prefix, size_t number, FILE *out) {
  fprintf(out, ".names n%u %s%zu\n%u 1\n", from / 2, prefix, number, !(from & 1));
}

static void put_gate(const gate *each, size_t index, FILE *out) {
  static const char *const covers[][2] = {
      [GATE_AND] = {"11"}, [GATE_XOR] = {"10", "01"}, [GATE_MUX] = {"11-", "0-1"}};
  fputs(".names", out);
  for (size_t k = 0; k < gate_inputs(each); k++) fprintf(out, " n%u", each->in[k] / 2);
  fprintf(out, " n%zu\n", index);
  for (size_t row = 0; row < 2 && covers[each->kind][row]; row++) {
    const char *cover = covers[each->kind][row];
    for (size_t k = 0; cover[k]; k++)
      fputc(cover[k] == '-' ? '-' : cover[k] ^ (int)(each->in[k] & 1), out);
    fputs(" 1\n", out);
  }
}

// By gate: whether it stays a latch.
static bool *kept_latches(const miter *self, latch **latches[SIDES], const char *focus) {
  const graph *logic = &self->logic;
  bool *feeds = memory_zeroed(logic->count, sizeof *feeds);
  for (uint32_t i = 0; focus && i < self->design->layout.states; i++)
    for (size_t side = ORIGINAL; side < SIDES; side++)
      if (latches[side][i] && !strcmp(self->design->state_names[i], focus)) {
        graph_mark(logic, latches[side][i]->value, feeds);
        graph_mark(logic, latches[side][i]->next, feeds);
      }
  bool *kept = memory_zeroed(logic->count, sizeof *kept);
  for (const latch *each = self->latches; each < self->latches + self->latch_count; each++)
    kept[each->value / 2] = !focus || feeds[each->value / 2];
  free(feeds);
  return kept;
}

static void note_decisive(const miter *self, latch **latches, const literal *outputs,
                          bool *decisive) {
  const uint32_t states = self->design->layout.states;
  bool *read = memory_zeroed(self->logic.count, sizeof *read);
  for (uint32_t i = 0; i <= states; i++) graph_mark(&self->logic, outputs[i], read);
  for (uint32_t i = 0; i < states; i++) decisive[i] = read[latches[i]->value / 2];
  free(read);
}

static void put_blif(const miter *self, const bool *is_latch, const literal *outputs, size_t count,
                     FILE *out) {
  const graph *logic = &self->logic;
  fputs(".model miter\n", out);
  for (size_t i = 1; i < logic->count; i++)
    if (logic->gates[i].kind == GATE_VARIABLE && !is_latch[i]) fprintf(out, ".inputs n%zu\n", i);
  for (size_t i = 0; i < count; i++) fprintf(out, ".outputs o%zu\n", i);
  for (size_t i = 0; i < self->latch_count; i++) {
    const latch *each = &self->latches[i];
    if (!is_latch[each->value / 2]) continue;
    fprintf(out, ".latch d%zu n%u %d\n", i, each->value / 2, each->starts_high);
    put_buffer(each->next, "d", i, out);
  }
  for (size_t i = 0; i < logic->count; i++)
    if (logic->gates[i].kind != GATE_VARIABLE) put_gate(&logic->gates[i], i, out);
  for (size_t i = 0; i < count; i++) put_buffer(outputs[i], "o", i, out);
  fputs(".end\n", out);
}

// Fills in an output for each state, and one more.
static void connect(miter *self, latch **latches[SIDES], literal *outputs) {
  const netlist *design = self->design;
  const circuit_layout *layout = &design->layout;
  for (size_t side = ORIGINAL; side < SIDES; side++)
    graph_copy(&self->logic, &design->logic, self->sources[side], design->sinks, layout->sinks,
               self->sinks[side]);
  // The pins mean nothing before tick 0, whose outputs the gates give a tick later.
  const literal was_on = self->latches[0].value;
  literal seen = graph_and(&self->logic, literal_not(was_on), differ(self, layout->outputs));
  for (uint32_t i = 0; i < layout->ram_count; i++)
    seen = graph_or(&self->logic, seen, connect_ram(self, &layout->rams[i]));
  outputs[layout->states] = seen;
  for (uint32_t i = 0; i < layout->states; i++) {
    latches[ORIGINAL][i]->next = self->sinks[ORIGINAL][i];
    if (latches[MUTANT][i])
      latches[MUTANT][i]->next = self->sinks[MUTANT][i];
    else
      outputs[i] = differ(self, (bits){i, 1});
  }
  if (self->start != FROM_ANY_STATE) return;
  literal holds = LITERAL_FALSE;
  graph_copy(&self->logic, &design->logic, self->sources[ORIGINAL], &design->holds, 1, &holds);
  for (uint32_t i = 0; i <= layout->states; i++)
    outputs[i] = graph_and(&self->logic, outputs[i], holds);
}

bool miter_write(const netlist *design, size_t mutant_index, const miter_plan *plan, FILE *out) {
  const circuit_layout *layout = &design->layout;
  miter self = {.design = design,
                .start = plan->start,
                .logic = graph_new(),
                .latches = memory_zeroed(SIDES * layout->states + 2, sizeof(latch))};
  latch **latches[SIDES];
  for (size_t side = ORIGINAL; side < SIDES; side++) {
    self.sources[side] = memory_zeroed(layout->states + layout->inputs, sizeof(literal));
    self.sinks[side] = memory_zeroed(layout->sinks, sizeof(literal));
    latches[side] = memory_zeroed(layout->states, sizeof(latch *));
  }
  literal *outputs = memory_zeroed(layout->states + 1, sizeof *outputs);
  add_inputs(&self, mutant_index);
  add_states(&self, mutant_index, plan->apart, latches);
  connect(&self, latches, outputs);
  note_decisive(&self, latches[ORIGINAL], outputs, plan->decisive);
  bool *kept = kept_latches(&self, latches, plan->focus);
  put_blif(&self, kept, outputs, layout->states + 1, out);
  free(kept);
  bool can_part = false;
  for (uint32_t i = 0; i <= layout->states; i++) can_part |= outputs[i] != LITERAL_FALSE;
  free(outputs);
  for (size_t side = ORIGINAL; side < SIDES; side++) {
    free(self.sources[side]);
    free(self.sinks[side]);
    free(latches[side]);
  }
  free(self.latches);
  graph_free(&self.logic);
  return can_part;
}
