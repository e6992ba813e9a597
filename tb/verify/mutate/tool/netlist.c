// SPDX-License-Identifier: MIT
#include "tb/verify/mutate/tool/netlist.h"

#include <cjson/cJSON.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/text_file.h"

enum { MOST_NETS = 1 << 20, MOST_SINKS = 1 << 14, UNBUILT = 0, BUILDING = 1, BUILT = 2 };

typedef struct {
  const cJSON *driver;  // a gate
  const char *name;
  literal value;
  uint8_t progress;
} net;

typedef struct {
  netlist *into;
  const cJSON *module;
  net *nets;
  const char *flaw;  // the first thing that this reader cannot represent
} reader;

static const cJSON *member(const cJSON *object, const char *name) {
  return cJSON_GetObjectItemCaseSensitive(object, name);
}

static const char *text_of(const cJSON *object, const char *name) {
  const char *text = cJSON_GetStringValue(member(object, name));
  return text ? text : "";
}

static bool has_type(const cJSON *cell, const char *type) {
  return !strcmp(text_of(cell, "type"), type);
}

// The list of a cell's port's bits.
static const cJSON *port_of(const cJSON *cell, const char *port) {
  return member(member(cell, "connections"), port);
}

static unsigned long parameter(const cJSON *cell, const char *name) {
  return strtoul(text_of(member(cell, "parameters"), name), NULL, 2);
}

static void note_flaw(reader *self, bool is_flawed, const char *flaw) {
  if (is_flawed && !self->flaw) self->flaw = flaw;
}

// A constant bit is a string. It, and anything malformed, has net 0 or 1.
static net *net_of(reader *self, const cJSON *bit) {
  if (cJSON_IsString(bit)) return &self->nets[*bit->valuestring == '1'];
  const bool valid = cJSON_IsNumber(bit) && bit->valueint > 1 && bit->valueint < MOST_NETS;
  note_flaw(self, !valid, "a malformed connection");
  return &self->nets[valid ? bit->valueint : 0];
}

static literal build(reader *self, const cJSON *bit);

static literal build_port(reader *self, const cJSON *cell, const char *port) {
  return build(self, cJSON_GetArrayItem(port_of(cell, port), 0));
}

static literal build_gate(reader *self, const cJSON *cell) {
  graph *logic = &self->into->logic;
  const literal a = build_port(self, cell, "A");
  if (has_type(cell, "$_NOT_")) return literal_not(a);
  const literal b = build_port(self, cell, "B");
  if (has_type(cell, "$_AND_")) return graph_and(logic, a, b);
  if (has_type(cell, "$_ANDNOT_")) return graph_and(logic, a, literal_not(b));
  if (has_type(cell, "$_OR_")) return graph_or(logic, a, b);
  if (has_type(cell, "$_XOR_")) return graph_xor(logic, a, b);
  note_flaw(self, !has_type(cell, "$_MUX_"), "an unknown kind of gate");
  return graph_mux(logic, build_port(self, cell, "S"), b, a);
}

static literal build(reader *self, const cJSON *bit) {
  net *wire = net_of(self, bit);
  note_flaw(self, wire->progress == BUILDING, "a combinational loop");
  if (wire->progress != UNBUILT) return wire->value;
  wire->progress = BUILDING;
  note_flaw(self, !wire->driver, "a net with no driver");
  if (wire->driver) wire->value = build_gate(self, wire->driver);
  wire->progress = BUILT;
  return wire->value;
}

static void make_variable(reader *self, net *wire, uint32_t number) {
  wire->value = graph_variable(&self->into->logic, number);
  wire->progress = BUILT;
}

static bits add_states(reader *self, const cJSON *list) {
  netlist *into = self->into;
  const bits added = {into->layout.states, (uint32_t)cJSON_GetArraySize(list)};
  const cJSON *bit = NULL;
  cJSON_ArrayForEach(bit, list) {
    net *wire = net_of(self, bit);
    note_flaw(self, into->layout.states == MOST_SINKS, "too many registers");
    if (self->flaw) break;
    make_variable(self, wire, into->layout.states);
    into->sinks[into->layout.states] = wire->value;
    into->state_names[into->layout.states++] =
        wire->name ? memory_printf("%s", wire->name) : memory_printf("#%u", added.first);
  }
  return added;
}

static bits add_input(reader *self, const char *name) {
  circuit_layout *layout = &self->into->layout;
  const cJSON *list = member(member(member(self->module, "ports"), name), "bits");
  const bits added = {layout->inputs, (uint32_t)cJSON_GetArraySize(list)};
  const cJSON *bit = NULL;
  cJSON_ArrayForEach(bit, list)
      make_variable(self, net_of(self, bit), layout->states + layout->inputs++);
  return added;
}

static bits add_sinks(reader *self, const cJSON *list) {
  netlist *into = self->into;
  const bits added = {into->layout.sinks, (uint32_t)cJSON_GetArraySize(list)};
  const cJSON *bit = NULL;
  cJSON_ArrayForEach(bit, list) {
    note_flaw(self, into->layout.sinks == MOST_SINKS, "too many registers");
    if (!self->flaw) into->sinks[into->layout.sinks++] = build(self, bit);
  }
  return added;
}

// Of a net's names, the one deepest in the hierarchy is nearest to its register.
static void name_nets(reader *self) {
  const cJSON *wire = NULL;
  cJSON_ArrayForEach(wire, member(self->module, "netnames")) {
    if (strchr(wire->string, '$')) continue;
    const cJSON *bit = NULL;
    cJSON_ArrayForEach(bit, member(wire, "bits")) {
      net *named = net_of(self, bit);
      if (!named->name || strlen(wire->string) > strlen(named->name)) named->name = wire->string;
    }
  }
}

static void declare_ram(reader *self, const cJSON *cell) {
  circuit_layout *layout = &self->into->layout;
  const cJSON *reset = cJSON_GetArrayItem(port_of(cell, "RD_SRST"), 0);
  note_flaw(self,
            parameter(cell, "RD_PORTS") != 1 || parameter(cell, "WR_PORTS") > 1 ||
                parameter(cell, "RD_CLK_ENABLE") != 1 || parameter(cell, "OFFSET") ||
                parameter(cell, "RD_TRANSPARENCY_MASK") || parameter(cell, "ABITS") > 16 ||
                net_of(self, reset) != self->nets || layout->ram_count == MOST_RAMS,
            "a RAM that is not one clocked read port and at most one write port");
  if (self->flaw) return;
  ram_layout *ram = &layout->rams[layout->ram_count++];
  ram->read_data = add_states(self, port_of(cell, "RD_DATA"));
  ram->words = (uint32_t)parameter(cell, "SIZE");
  const size_t size = (size_t)ram->read_data.width << parameter(cell, "ABITS");
  const char *initial = text_of(member(cell, "parameters"), "INIT");  // its top bit first
  const size_t given = strlen(initial);
  ram->contents = memset(memory_zeroed(size + 1, 1), 'x', size);
  for (size_t i = 0; i < size && i < given; i++) ram->contents[i] = initial[given - 1 - i];
}

static void declare_cells(reader *self) {
  const cJSON *cell = NULL;
  cJSON_ArrayForEach(cell, member(self->module, "cells")) {
    if (has_type(cell, "$mem_v2"))
      declare_ram(self, cell);
    else if (has_type(cell, "$_DFF_P_"))
      add_states(self, port_of(cell, "Q"));
    else
      net_of(self, cJSON_GetArrayItem(port_of(cell, "Y"), 0))->driver = cell;
  }
}

static void declare_inputs(reader *self) {
  netlist *into = self->into;
  for (lc747_input pin = 0; pin < (lc747_input)INPUT_COUNT; pin++) {
    const lc747_input_info *info = lc747_describe_input(into->part, pin);
    if (info) into->pins[pin] = add_input(self, info->name);
    note_flaw(self, info && !into->pins[pin].width, "not all of the chip's inputs");
  }
  into->layout.cvin = into->pins[LC747_CVIN];
  into->layout.synin = into->pins[LC747_SYNIN];
  into->layout.cvcr = into->pins[LC747_CVCR];
  into->layout.sda = into->pins[LC747_SDA];
  into->por = add_input(self, "por");
  into->font_we = add_input(self, "font_we");
  into->font_addr = add_input(self, "font_addr");
  into->font_data = add_input(self, "font_data");
  for (size_t i = 0; i < into->mutants; i++) {
    char name[32];
    snprintf(name, sizeof name, "mutant%zu", i);
    const bits input = add_input(self, name);
    note_flaw(self, input.width != 1, "fewer mutants than their list");
    into->switches[i] = input.first;
  }
}

static void connect_cells(reader *self) {
  netlist *into = self->into;
  into->layout.sinks = into->layout.states;
  ram_layout *ram = into->layout.rams;
  const cJSON *cell = NULL;
  cJSON_ArrayForEach(cell, member(self->module, "cells")) {
    if (has_type(cell, "$_DFF_P_")) {
      const uint32_t state = into->logic.gates[build_port(self, cell, "Q") / 2].in[0];
      into->sinks[state] = build_port(self, cell, "D");
    } else if (has_type(cell, "$mem_v2")) {
      ram->read_enable = add_sinks(self, port_of(cell, "RD_EN"));
      ram->read_address = add_sinks(self, port_of(cell, "RD_ADDR"));
      ram->write_enable = add_sinks(self, port_of(cell, "WR_EN"));
      ram->write_address = add_sinks(self, port_of(cell, "WR_ADDR"));
      ram->write_data = add_sinks(self, port_of(cell, "WR_DATA"));
      ram++;
    }
  }
}

static void connect_output(reader *self, const char *name, uint64_t places) {
  circuit_layout *layout = &self->into->layout;
  const bits added = add_sinks(self, member(member(member(self->module, "ports"), name), "bits"));
  note_flaw(self, added.width != (uint32_t)__builtin_popcountll(places),
            "not all of the chip's outputs");
  for (; places; places &= places - 1)
    layout->output_places[layout->outputs.width++] = (uint8_t)__builtin_ctzll(places);
}

static void connect_outputs(reader *self) {
  netlist *into = self->into;
  into->layout.outputs.first = into->layout.sinks;
  connect_output(self, "cvout", 0x3FF);
  const output_pin *pin = NULL;
  for (size_t i = 0; (pin = output_pin_at(i)); i++)
    if (lc747_describe_part(into->part)->outputs & pin->mask)
      connect_output(self, pin->name, (uint64_t)pin->mask << 10);
}

static void read_module(reader *self) {
  for (literal constant = LITERAL_FALSE; constant <= LITERAL_TRUE; constant++)
    self->nets[constant] = (net){.value = constant, .progress = BUILT};
  name_nets(self);
  declare_cells(self);
  declare_inputs(self);
  if (self->flaw) return;
  connect_cells(self);
  connect_outputs(self);
  const cJSON *holds = member(member(member(self->module, "ports"), "holds"), "bits");
  self->into->holds = build(self, cJSON_GetArrayItem(holds, 0));
}

bool netlist_read(netlist *self, const char *path, lc747_part part, size_t mutants, fault *why) {
  *self = (netlist){.part = part,
                    .logic = graph_new(),
                    .sinks = memory_zeroed(MOST_SINKS, sizeof(literal)),
                    .state_names = memory_zeroed(MOST_SINKS, sizeof(char *)),
                    .switches = memory_zeroed(mutants + 1, sizeof(uint32_t)),
                    .mutants = mutants};
  text_file file;
  if (!text_file_open(&file, path, why)) return false;
  cJSON *root = cJSON_Parse(file.text);
  text_file_close(&file);
  reader from = {.into = self,
                 .module = member(member(root, "modules"), lc747_describe_part(part)->name),
                 .nets = memory_zeroed(MOST_NETS, sizeof(net))};
  note_flaw(&from, !from.module, "no module of the chip's name");
  if (from.module) read_module(&from);
  free(from.nets);
  cJSON_Delete(root);
  return !from.flaw || fault_input(why, path, 0, "the netlist has %s", from.flaw);
}

void netlist_free(netlist *self) {
  for (size_t i = 0; i < self->layout.states; i++) free(self->state_names[i]);
  for (size_t i = 0; i < self->layout.ram_count; i++) free(self->layout.rams[i].contents);
  free(self->state_names);
  free(self->sinks);
  free(self->switches);
  if (self->logic.gates) graph_free(&self->logic);
}
