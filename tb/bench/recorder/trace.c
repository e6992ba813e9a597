// SPDX-License-Identifier: MIT
// A tick's clock edge is at the tick's own time, and its inputs change half a period before.
#include "tb/bench/recorder/trace.h"

#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/wave/insides.h"
#include "sim/wave/layouts.h"
#include "tb/bench/recorder/state_trace.h"

enum { CODE_BITS = 10, MOST_OUTPUTS = 32, DIFFERS_SIZE = 320 + STATE_NAME_SIZE, VPS_LINE = 16 };

typedef struct {
  dump_signal cvout, pins[MOST_OUTPUTS];
  uint32_t last;
} output_signals;

struct wave_trace {
  replica *of;
  dump *to;
  insides *insides;    // NULL if the engine cannot show them
  state_trace *state;  // NULL with one engine alone
  bool compares, started;
  uint64_t first_tick;
  uint32_t present;  // the part's outputs
  dump_signal tick, field, line, frame_line, x, row, column, command, byte, i2c, mismatch, differs;
  dump_signal clk, sda_bus, inputs[INPUT_COUNT];
  output_signals pins, model;
  uint16_t last_inputs[INPUT_COUNT];
  int64_t last_row, last_column;
  gtkw_view view;
  char cell[STATE_NAME_SIZE];  // the view's
};

static unsigned width_of(unsigned most) {
  unsigned width = 1;
  while (most >>= 1) width++;
  return width;
}

static dump_signal declare(wave_trace *self, const char *scope, const char *leaf, unsigned width) {
  char *name = memory_printf("%s.%s", scope, leaf);
  const dump_signal signal = dump_declare(self->to, name, NULL, width);
  free(name);
  return signal;
}

static bool has_input(const wave_trace *self, lc747_input input) {
  return lc747_describe_input(self->of->config.part, input) != NULL;
}

static void declare_for_people(wave_trace *self) {
  self->tick = declare(self, "bench", "tick", 48);
  self->field = declare(self, "bench", "field", 32);
  self->line = declare(self, "bench", "line", 9);
  self->frame_line = declare(self, "bench", "frame_line", 10);
  self->x = declare(self, "bench", "x", 12);
  self->row = declare(self, "bench", "row", DUMP_TEXT);
  self->column = declare(self, "bench", "column", DUMP_TEXT);
  self->command = declare(self, "bench", "command", DUMP_TEXT);
  self->byte = declare(self, "bench", "byte", 8);
  if (has_input(self, LC747_SDA)) {
    self->i2c = declare(self, "bench", "i2c", DUMP_TEXT);
    self->sda_bus = declare(self, "bench", "sda_bus", 1);
  }
  if (!self->compares) return;
  self->mismatch = declare(self, "bench", "mismatch", 1);
  self->differs = declare(self, "bench", "differs", DUMP_TEXT);
}

static void declare_outputs(wave_trace *self, const char *scope, output_signals *signals) {
  signals->cvout = declare(self, scope, "cvout", CODE_BITS);
  const output_pin *pin = NULL;
  for (size_t i = 0; (pin = output_pin_at(i)); i++)
    if (self->present & pin->mask)
      signals->pins[i] =
          declare(self, scope, pin->name, width_of(lc747_output_value(UINT32_MAX, pin->mask)));
}

static void declare_all(wave_trace *self) {
  declare_for_people(self);
  self->clk = declare(self, "pins", "clk", 1);
  for (lc747_input input = 0; input < (lc747_input)INPUT_COUNT; input++) {
    const lc747_input_info *info = lc747_describe_input(self->of->config.part, input);
    if (info) self->inputs[input] = declare(self, "pins", info->name, width_of(info->most));
  }
  declare_outputs(self, "pins", &self->pins);
  if (self->compares) {
    declare_outputs(self, "model", &self->model);
    self->state = state_trace_open(self->of, self->to);
  }
  engine *rtl = self->of->rtl.engine;
  if (rtl && rtl->look) self->insides = insides_open(rtl, self->to, self->clk);
  layouts_declare_words(self->to, self->of->config.part);
}

wave_trace *wave_trace_open(replica *of, dump *to) {
  wave_trace *self = memory_zeroed(1, sizeof *self);
  *self = (wave_trace){.of = of,
                       .to = to,
                       .first_tick = of->now,
                       .compares = of->config.engines == BENCH_COSIM,
                       .present = lc747_describe_part(of->config.part)->outputs,
                       .view = gtkw_view_of(of->config.part, of->config.clock_hz)};
  return self;
}

void wave_trace_free(wave_trace *self) {
  if (!self) return;
  insides_free(self->insides);
  state_trace_free(self->state);
  free(self);
}

// To the nearest nanosecond.
static uint64_t time_of(const wave_trace *self, uint64_t half_ticks) {
  const uint64_t second = 1000000000, rate = 2 * (uint64_t)self->of->config.clock_hz;
  return half_ticks / rate * second + (half_ticks % rate * second + rate / 2) / rate;
}

static void note(wave_trace *self, gtkw_moment moment) {
  if (self->view.moments[moment] == GTKW_NEVER)
    self->view.moments[moment] = time_of(self, 2 * (self->of->now - 1));
}

static void write_commands(wave_trace *self, const host_side *host) {
  char text[COMMAND_TEXT_SIZE] = "none";
  if (host->i2c_commanded)
    i2c_event_text(&host->i2c_command, text);
  else if (host->any_byte)
    serial_byte_text(self->of->config.part, &host->byte, text);
  dump_text(self->to, self->command, text);
  dump_number(self->to, self->byte, host->byte.value);
  if (!has_input(self, LC747_SDA)) return;
  if (host->any_i2c) i2c_event_text(&host->i2c, text);
  dump_text(self->to, self->i2c, host->any_i2c ? text : "none");
}

static void write_sda_bus(wave_trace *self) {
  if (self->present & LC747_OUT_SDA_OE)
    dump_number(self->to, self->sda_bus,
                self->last_inputs[LC747_SDA] && !(self->pins.last & LC747_OUT_SDA_OE));
}

static void write_inputs(wave_trace *self) {
  const uint16_t *inputs = self->of->model.inputs;
  for (lc747_input input = 0; input < (lc747_input)INPUT_COUNT; input++) {
    if (self->started && inputs[input] == self->last_inputs[input]) continue;
    if (has_input(self, input)) dump_number(self->to, self->inputs[input], inputs[input]);
    if (self->started && input == LC747_SCLK) note(self, GTKW_SERIAL);
    self->last_inputs[input] = inputs[input];
  }
  write_sda_bus(self);
}

static void write_outputs(wave_trace *self, output_signals *signals, const replica_side *side) {
  const uint32_t outputs = side->outputs[0];
  const uint32_t changed = self->present & (self->started ? outputs ^ signals->last : UINT32_MAX);
  signals->last = outputs;
  dump_number(self->to, signals->cvout, side->cvout[0]);
  const output_pin *pin = NULL;
  for (size_t i = 0; changed && (pin = output_pin_at(i)); i++)
    if (changed & pin->mask)
      dump_number(self->to, signals->pins[i], lc747_output_value(outputs, pin->mask));
}

static void write_comparison(wave_trace *self) {
  const replica_side *model = &self->of->model, *rtl = &self->of->rtl;
  write_outputs(self, &self->model, model);
  const uint32_t outputs = model->outputs[0] ^ rtl->outputs[0];
  const bool cvout = model->cvout[0] != rtl->cvout[0];
  char names[DIFFERS_SIZE] = " -";
  size_t length = cvout ? (size_t)snprintf(names, sizeof names, " cvout") : 0;
  const output_pin *pin = NULL;
  for (size_t i = 0; outputs && (pin = output_pin_at(i)); i++)
    if (outputs & pin->mask)
      length += (size_t)snprintf(names + length, sizeof names - length, " %s", pin->name);
  const char *item = state_trace_write(self->state);
  if (item) snprintf(names + length, sizeof names - length, " %s", item);
  dump_number(self->to, self->mismatch, cvout || outputs || item);
  dump_text(self->to, self->differs, names + 1);
}

static void write_cell(wave_trace *self, dump_signal signal, lc747_beam_item item, int64_t *last) {
  const int64_t value = lc747_beam(self->of->chip, item);
  if (self->started && value == *last) return;
  *last = value;
  char text[16] = "-";
  if (value >= 0) snprintf(text, sizeof text, "%d", (int)value);
  dump_text(self->to, signal, text);
}

static void write_beam(wave_trace *self) {
  const lc747 *chip = self->of->chip;
  dump_number(self->to, self->tick, self->of->now - 1);
  dump_number(self->to, self->field, (uint64_t)lc747_beam(chip, LC747_BEAM_FIELDS));
  dump_number(self->to, self->line, (uint64_t)lc747_beam(chip, LC747_BEAM_LINE));
  const int64_t frame_line = beam_frame_line(chip);
  dump_number(self->to, self->frame_line, (uint64_t)frame_line);
  const bool vps = lc747_describe_part(self->of->config.part)->slicer == LC747_SLICES_DATA &&
                   frame_line == VPS_LINE;
  if (vps || self->pins.last & LC747_OUT_LN21) note(self, GTKW_DATA_LINE);
  dump_number(self->to, self->x, (uint64_t)lc747_beam(chip, LC747_BEAM_X));
  write_cell(self, self->row, LC747_BEAM_ROW, &self->last_row);
  write_cell(self, self->column, LC747_BEAM_COLUMN, &self->last_column);
}

static bool write_clock(wave_trace *self, uint64_t half_ticks, fault *why) {
  if (!dump_at(self->to, time_of(self, half_ticks), why)) return false;
  dump_number(self->to, self->clk, half_ticks % 2 == 0);
  if (self->insides) insides_copy(self->insides);
  return true;
}

// The waveform begins on a rising edge, where every signal has a value.
static bool run_tick(wave_trace *self, const stretch *tick, fault *why) {
  replica *of = self->of;
  const uint64_t edge = 2 * of->now;
  if (self->started) {
    replica_drive(of, tick);
    if (!write_clock(self, edge - 1, why)) return false;
    write_inputs(self);
  }
  replica_run(of, tick);
  if (!self->started) {
    declare_all(self);
    note(self, GTKW_START);
  }
  if (!write_clock(self, edge, why)) return false;
  write_outputs(self, &self->pins, of->rtl.engine ? &of->rtl : &of->model);
  write_inputs(self);
  if (self->compares) write_comparison(self);
  write_beam(self);
  if (self->pins.last & LC747_OUT_CHARACTER) note(self, GTKW_DOT);
  self->started = true;
  return true;
}

bool wave_trace_run(wave_trace *self, const stretch *ticks, fault *why) {
  for (size_t i = 0; i < ticks->count; i++) {
    const stretch tick = stretch_part(ticks, i, 1);
    if (!run_tick(self, &tick, why)) return false;
    if (i == 0) write_commands(self, ticks->host);
  }
  return true;
}

// The cell that differs; or else the one under the beam.
static const char *cell_of(const mismatch *found, char name[STATE_NAME_SIZE]) {
  if (found->state.item.flags & LC747_ITEM_CELL) return found->state.name;
  if (!found->block || found->column < 0) return NULL;
  const lc747_item cell = {.name = "vram",
                           .row = (uint8_t)found->row,
                           .column = (uint8_t)found->column,
                           .flags = LC747_ITEM_CELL};
  return state_name(&cell, name);
}

void wave_trace_aim(wave_trace *self, const mismatch *found) {
  gtkw_view *view = &self->view;
  uint64_t tick = mismatch_first_tick(found);
  if (tick < self->first_tick) tick = found->tick;
  if (tick < self->first_tick || tick >= self->of->now) return;
  view->moments[GTKW_MISMATCH] = time_of(self, 2 * tick);
  view->block = found->block;
  view->item = *found->state.name ? found->state.name : NULL;
  view->item_is_signed = found->state.item.flags & LC747_ITEM_SIGNED;
  view->cell = cell_of(found, self->cell);
  const output_pin *pin = NULL;
  for (size_t i = 0; (pin = output_pin_at(i)); i++)
    for (size_t each = 0; each < found->pin_count; each++)
      if (strcmp(found->pins[each].pin, pin->name) == 0) view->differing |= pin->mask;
}

bool wave_trace_finish(wave_trace *self, const char *path, fault *why) {
  const uint64_t end = 2 * self->of->now;
  if (!dump_at(self->to, time_of(self, end - 1), why)) return false;
  dump_number(self->to, self->clk, 0);
  self->view.moments[GTKW_END] = time_of(self, end);
  return dump_at(self->to, time_of(self, end), why) && dump_commit(self->to, why) &&
         gtkw_write(path, self->to, &self->view, why);
}
