// SPDX-License-Identifier: MIT
#include "tb/verify/mutate/tool/hunt.h"

#include <inttypes.h>

#include "sim/base/memory.h"
#include "tb/command/regress/dice.h"
#include "tb/verify/mutate/tool/compile.h"

enum { POWER_ON_TICKS = 512, FEW_LANES = 128 };

void hunt_note_strays(const hunt *self) {
  const uint32_t states = self->design->layout.states;
  for (size_t i = 0; self->lanes && i < self->chosen_count; i++) {
    mutant *each = &self->book->mutants[self->chosen[i]];
    if (!each->strayed) each->strayed = memory_zeroed(states, sizeof(bool));
    for (uint32_t state = 0; state < states; state++)
      each->strayed[state] |= self->functions->has_strayed(self->lanes, i + 1, state);
  }
}

void hunt_end(hunt *self) {
  hunt_note_strays(self);
  if (self->lanes) self->functions->close(self->lanes);
  self->lanes = NULL;
}

// Narrow vectors are faster, so the kernel is built again once the survivors fit in them.
static bool fit_kernel(hunt *self, fault *why) {
  const unsigned lane_count = ledger_count(self->book, ALIVE) < FEW_LANES ? FEW_LANES : MOST_LANES;
  if (self->lanes && lane_count == self->lane_count) return true;
  hunt_end(self);
  self->lane_count = lane_count;
  self->chosen_count = 0;
  for (size_t i = 0; i < self->book->count; i++)
    if (self->book->mutants[i].verdict == ALIVE) self->chosen[self->chosen_count++] = i;
  self->functions = compile_kernel(self->design, self->chosen, self->chosen_count, lane_count,
                                   self->book->folder, why);
  if (!self->functions) return false;
  self->living = self->chosen_count + 1;
  self->lanes = self->functions->open(&self->design->layout, self->living);
  for (size_t i = 0; i < self->chosen_count; i++)
    self->functions->single_out(self->lanes, self->design->switches[self->chosen[i]], i + 1);
  return true;
}

static void drive(const hunt *self, bits input, uint32_t value) {
  self->functions->drive(self->lanes, input, value);
}

static void load_font(const hunt *self, const uint16_t *lines) {
  const netlist *design = self->design;
  const lc747_part_info *part = lc747_describe_part(design->part);
  const unsigned stride = (1U << design->font_addr.width) / part->glyphs;
  drive(self, design->font_we, 1);
  for (unsigned i = 0; i < (unsigned)part->glyphs * part->cell_height; i++) {
    drive(self, design->font_addr, i / part->cell_height * stride + i % part->cell_height);
    drive(self, design->font_data, lines[i]);
    self->functions->tick(self->lanes);
  }
}

// A trial's power-up follows from its name, so a resumed run kills just as a whole one does.
static dice dice_of(const char *name) {
  dice throws = {0};
  for (; *name; name++) throws.state = dice_bits(&throws) + (unsigned char)*name;
  return throws;
}

// From a random state, with random values on the pins: `por` alone must define what follows.
static void power_on(hunt *self, const bench *beside) {
  const netlist *design = self->design;
  dice throws = dice_of(self->trial_name);
  self->functions->power_up(self->lanes, dice_bits(&throws));
  drive(self, design->por, 1);
  if (beside->config.font) load_font(self, beside->config.font);
  drive(self, design->font_we, 0);
  for (unsigned tick = 0; tick < POWER_ON_TICKS; tick++) {
    drive(self, design->font_addr, (uint32_t)dice_bits(&throws));
    drive(self, design->font_data, (uint32_t)dice_bits(&throws));
    for (size_t pin = 0; pin < INPUT_COUNT; pin++)
      drive(self, design->pins[pin], (uint32_t)dice_bits(&throws));
    self->functions->tick(self->lanes);
  }
  drive(self, design->por, 0);
  for (lc747_input pin = 0; pin < (lc747_input)INPUT_COUNT; pin++)
    drive(self, design->pins[pin], lc747_driven(beside->chip, pin));
}

static void driven(void *context, uint64_t tick, lc747_input input, unsigned value) {
  (void)tick;
  const hunt *self = context;
  drive(self, self->design->pins[input], value);
}

static bool ran(void *context, const bench_block *block, fault *why) {
  hunt *self = context;
  const size_t living = self->functions->run(self->lanes, &block->pins, block->count);
  const uint64_t end = block->first_tick + block->count;
  self->ticks += block->count;
  if (living == self->living) return true;
  self->living = living;
  if (!self->functions->is_alive(self->lanes, 0))
    return fault_failed(why, self->trial_name, 0,
                        "with no mutation, the netlist differs from the model before tick %" PRIu64,
                        end);
  for (size_t i = 0; i < self->chosen_count; i++) {
    mutant *each = &self->book->mutants[self->chosen[i]];
    if (self->functions->is_alive(self->lanes, i + 1)) continue;
    if (each->verdict == PROVED)
      return fault_failed(why, self->trial_name, 0, "it kills %s, which is proved equivalent",
                          each->name);
    if (each->verdict == ALIVE) ledger_kill(each, self->trial_name, end);
  }
  return true;
}

static void attach(void *context, bench *to) {
  power_on(context, to);
  bench_listen(to, (bench_listener){.context = context, .ran = ran, .driven = driven});
}

bool hunt_with(hunt *self, const trial *played, const char *name, fault *why) {
  self->trial_name = name;
  self->trials++;
  const trial_setup setup = {.engines = BENCH_MODEL, .attach = attach, .context = self};
  return fit_kernel(self, why) && trial_play(played, &setup, &(trial_outcome){0}, why);
}
